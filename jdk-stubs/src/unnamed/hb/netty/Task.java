package hb.netty;

import hb.Activity;
import hb.Borrows;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.ScheduledFuture;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;

/** A task on a loop. It is its own future, so that a wait for it is a join. */
@Borrows
abstract class Task<V> extends DefaultPromise<V> implements Activity, ScheduledFuture<V> {
    final Loop loop;
    @Quiet private boolean cancelled;

    @PerCall
    Task(Loop loop) {
        super(loop);
        this.loop = loop;
    }

    abstract V compute() throws Exception;

    @PerCall
    final Task<V> start() {
        loop.rejectIfShutdown();
        Engine.spawn(this, loop.hb$worker(), loop.hb$group());
        return this;
    }

    public void hb$run() {
        if (!isDropped()) attempt();
    }

    final void attempt() {
        loop.hb$enter();
        try {
            result = compute();
        } catch (Throwable thrown) {
            failure = thrown;
        }
        loop.hb$leave();
    }

    /** A shutdown cancels what has not run. */
    private boolean isDropped() {
        if (Engine.anyBoolean() || !cancelled && !loop.mayBeShutdown()) return false;
        failure = new CancellationException();
        return true;
    }

    protected final void hb$await() {
        if (!cancelled || Engine.anyBoolean()) Engine.await(this);
    }

    protected final void hb$poll() {
        if (!cancelled || Engine.anyBoolean()) Engine.awaitNoWait(this);
    }

    public final boolean cancel(boolean interrupt) {
        failure = new CancellationException();
        cancelled = true;
        return Engine.anyBoolean();
    }

    public final long getDelay(TimeUnit unit) { return Engine.anyLong(); }
    public final int compareTo(Delayed other) { return Engine.anyInt(-1, 1); }

    static class Run<V> extends Task<V> {
        private final Runnable task;
        private final V given;

        @PerCall
        Run(Loop loop, Runnable task, V given) {
            super(loop);
            this.task = task;
            this.given = given;
        }

        final V compute() {
            task.run();
            return given;
        }
    }

    static final class Call<V> extends Task<V> {
        private final Callable<V> task;

        @PerCall
        Call(Loop loop, Callable<V> task) {
            super(loop);
            this.task = task;
        }

        V compute() throws Exception { return task.call(); }
    }

    static final class Periodic extends Run<Object> {
        @PerCall Periodic(Loop loop, Runnable task) { super(loop, task, null); }

        public void hb$run() {
            do {
                Engine.pause();
                super.hb$run();
            } while (Engine.anyBoolean());
        }
    }
}
