package hb.guava;

import com.google.common.util.concurrent.ListenableFuture;
import hb.Borrows;
import hb.Engine;
import hb.OpenStage;
import hb.PerCall;
import hb.Unknown;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A future that Guava computes. It is a stage itself, so that a wait for it is a join.
 *
 * <p>A timeout, or the failure of one of several inputs, ends a future while tasks still run. Completing the stage by hand
 * would say so, but would take the order from its success too. So the stage always waits, and such a future may
 * <em>fail early</em> beside it.
 */
@Borrows
abstract class Step<V> extends OpenStage<V> implements ListenableFuture<V> {
    /** What a cancellation is passed on to, or null. */
    private final Future<?> input;
    private final boolean mayFailEarly;

    @PerCall
    Step(Future<?> input, CompletableFuture<?> source, Executor executor, boolean mayFailEarly) {
        super(source, executor);
        this.input = input;
        this.mayFailEarly = mayFailEarly;
    }

    public final CompletableFuture<V> hb$stage() { return this; }
    public final boolean hb$mayFailEarly() { return mayFailEarly; }
    @PerCall public final void addListener(Runnable listener, Executor executor) { Steps.listen(this, listener, executor); }
    public final boolean isDone() { return mayFailEarly ? Engine.anyBoolean() : super.isDone(); }

    public final V get() throws InterruptedException, ExecutionException {
        failEarly();
        return super.get();
    }

    @PerCall
    public final V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        failEarly();
        return super.get(timeout, unit);
    }

    public final boolean cancel(boolean interrupt) {
        if (input != null) input.cancel(interrupt);
        return super.cancel(interrupt);
    }

    private void failEarly() throws ExecutionException {
        if (mayFailEarly && Engine.anyBoolean()) throw new ExecutionException(Unknown.throwable());
    }

    static final class Call<V> extends Step<V> {
        private final Callable<V> task;

        @PerCall
        Call(Callable<V> task, Executor executor) {
            super(null, null, executor, false);
            if (task == null) throw new NullPointerException();
            this.task = task;
        }

        protected Object hb$compute() throws Exception { return task.call(); }
    }

    static final class Run<V> extends Step<V> {
        private final Runnable task;
        private final V result;

        @PerCall
        Run(Runnable task, V result, Executor executor) {
            super(null, null, executor, false);
            if (task == null) throw new NullPointerException();
            this.task = task;
            this.result = result;
        }

        protected Object hb$compute() {
            task.run();
            return result;
        }
    }
}
