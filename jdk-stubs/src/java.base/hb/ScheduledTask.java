package hb;

import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;

/** Runs of a periodic task never overlap and each happens before the next, so they are a loop in one activity. */
public final class ScheduledTask<V> extends TaskFuture<V> implements RunnableScheduledFuture<V> {
    private final boolean periodic;

    @PerCall
    ScheduledTask(Pool pool, Callable<V> task) {
        super(pool, task);
        periodic = false;
    }

    @PerCall
    ScheduledTask(Pool pool, Runnable task, boolean periodic) {
        super(pool, task, null);
        this.periodic = periodic;
    }

    public void hb$run() {
        do {
            Engine.pause();
            if (periodic && Engine.anyBoolean() && pool.isShutdown() || pool.hb$mayCancel()) {
                cancel(false);
                return;
            }
            if (pool.hb$mayDrop()) return;
        } while (runInPool(!periodic) && periodic);
    }

    public boolean isPeriodic() { return periodic; }
    public long getDelay(TimeUnit unit) { return Engine.anyLong(); }
    public int compareTo(Delayed other) { return Engine.anyInt(-1, 1); }
}
