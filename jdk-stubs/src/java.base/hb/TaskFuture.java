package hb;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** A task submitted to a pool. The future is the activity's handle, so waiting for it is a join. */
public class TaskFuture<V> extends FutureTask<V> implements Pool.Work {
    final Pool pool;

    @PerCall
    TaskFuture(Pool pool, Callable<V> task) {
        super(task);
        this.pool = pool;
    }

    @PerCall
    TaskFuture(Pool pool, Runnable task, V result) {
        super(task, result);
        this.pool = pool;
    }

    public void hb$run() {
        if (!pool.hb$mayDrop()) runInPool(true);
    }

    final boolean runInPool(boolean completes) {
        boolean locked = pool.hb$enter();
        try {
            pool.hb$before(this);
            boolean returned = hb$attempt(completes);
            pool.hb$after(this, null);
            return returned;
        } finally {
            pool.hb$leave(locked);
        }
    }

    public final Runnable hb$task() { return this; }
    protected final void hb$signal() {
        Pool extended = pool.hb$ifExtended();
        if (extended != null) extended.hb$complete(this);
    }

    protected final void hb$await() {
        if (pool.hb$ifExtended() == null) Engine.await(this);
        else super.hb$await();
    }

    protected final void hb$awaitNoWait() {
        if (pool.hb$ifExtended() == null) Engine.awaitNoWait(this);
        else super.hb$awaitNoWait();
    }
}
