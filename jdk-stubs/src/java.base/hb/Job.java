package hb;

/** A task that a pool runs with no future. */
public final class Job implements Pool.Work {
    private final Pool pool;
    private final Runnable task;

    @PerCall
    public Job(Pool pool, Runnable task) {
        this.pool = pool;
        this.task = task;
    }

    public Runnable hb$task() { return task; }

    public void hb$run() {
        if (pool.hb$mayDrop()) return;
        boolean locked = pool.hb$enter();
        try {
            pool.hb$before(task);
            Throwable failure = null;
            try {
                task.run();
            } catch (Throwable thrown) {
                failure = thrown;
            }
            pool.hb$after(task, failure);
            if (failure != null) pool.hb$workerDied(failure);
        } finally {
            pool.hb$leave(locked);
        }
    }
}
