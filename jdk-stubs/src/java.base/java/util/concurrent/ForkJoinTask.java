package java.util.concurrent;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;
import hb.Waits;
import java.io.Serializable;
import java.util.Collection;

/** A task is its own activity. One that was invoked in place was never spawned, so joining it returns at once. */
public abstract class ForkJoinTask<V> implements Future<V>, Serializable, Activity {
    @Summary private volatile boolean succeeded;
    @Summary @Quiet private Throwable failure;
    @Summary @Quiet private ForkJoinPool pool;
    /** Completed by something other than the end of {@link #exec}, which a join then says nothing about. */
    @Quiet private boolean detached;

    /** A thread that joins the task may run it, which shows if it holds a lock. */
    @Quiet private boolean helped;

    public ForkJoinTask() {}

    public abstract V getRawResult();
    protected abstract void setRawResult(V value);
    protected abstract boolean exec();

    /** The result of a task that has completed normally. */
    V result() { return getRawResult(); }

    @PerCall
    public final ForkJoinTask<V> fork() {
        ForkJoinPool own = getPool();
        forkInto(own != null ? own : ForkJoinPool.commonPool());
        return this;
    }

    /** The thread that forks a task may be the one that runs it. */
    @PerCall
    final void forkInto(ForkJoinPool pool) {
        this.pool = pool;
        if (Engine.mayBeRunning(this)) Engine.spawn(new Rerun(this), pool.hb$worker(), pool);
        Engine.spawn(this, Engine.anyBoolean() ? pool.hb$worker() : Engine.current(), pool);
    }

    public final void hb$run() {
        if (pool.hb$mayDrop()) cancel(false);
        else if (!helped) runHere();
    }

    @PerCall
    private void runHere() {
        if (Engine.anyBoolean() && detached) return;
        try {
            if (exec()) succeeded = true;
        } catch (Throwable thrown) {
            failure = thrown;
            failed(thrown);
        }
    }

    void failed(Throwable thrown) {}

    public final void quietlyJoin() {
        boolean helps = Engine.mayHoldLock();
        if (helps) helped = true;
        if (!(Engine.anyBoolean() && detached)) Engine.join(this);
        if (helps) runHere();
    }

    public final V join() {
        quietlyJoin();
        return outcome();
    }

    @PerCall
    public final V invoke() {
        runHere();
        return outcome();
    }

    @PerCall public final void quietlyInvoke() { runHere(); }

    public final V get() throws InterruptedException, ExecutionException {
        Thread.hb$checkInterrupt();
        quietlyJoin();
        if (Engine.anyBoolean()) return completed();
        if (isCancelled()) throw new CancellationException();
        throw new ExecutionException(failure);
    }

    @PerCall
    public final V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        if (Waits.expires(timeout)) throw new TimeoutException();
        return get();
    }

    public static void invokeAll(ForkJoinTask<?> first, ForkJoinTask<?> second) {
        second.fork();
        first.invoke();
        second.join();
    }

    public static void invokeAll(ForkJoinTask<?>... tasks) {
        for (ForkJoinTask<?> task : tasks) task.fork();
        for (ForkJoinTask<?> task : tasks) task.join();
    }

    public static <T extends ForkJoinTask<?>> Collection<T> invokeAll(Collection<T> tasks) {
        for (T task : tasks) task.fork();
        for (T task : tasks) task.join();
        return tasks;
    }

    public void complete(V value) {
        setRawResult(value);
        quietlyComplete();
    }

    public final void quietlyComplete() {
        detached = true;
        succeeded = true;
    }

    public void completeExceptionally(Throwable thrown) {
        detached = true;
        failure = thrown instanceof RuntimeException || thrown instanceof Error ? thrown : new RuntimeException(thrown);
    }

    public boolean cancel(boolean interrupt) {
        detached = true;
        failure = new CancellationException();
        return Engine.anyBoolean();
    }

    public final boolean isDone() {
        if (Engine.anyBoolean()) return false;
        if (!(Engine.anyBoolean() && detached)) Engine.joinNoWait(this);
        return true;
    }

    public final boolean isCancelled() { return Engine.anyBoolean() && failure instanceof CancellationException; }
    public final boolean isCompletedAbnormally() { return Engine.anyBoolean() && failure != null; }
    public final boolean isCompletedNormally() { return isDone() && Engine.anyBoolean() && succeeded; }
    public final Throwable getException() { return Engine.anyBoolean() ? null : failure; }

    /** A task that is forked again breaks the rule that a handle is spawned once. */
    public void reinitialize() {
        detached = true;
        Engine.assume("reused-task");
    }

    /** The caller may go on to run the task itself, so it is no longer sure to run as an activity. */
    public boolean tryUnfork() {
        detached = true;
        return Engine.anyBoolean();
    }

    public static ForkJoinPool getPool() {
        return Engine.current() instanceof ForkJoinWorkerThread worker ? worker.getPool() : null;
    }

    public static boolean inForkJoinPool() { return Engine.current() instanceof ForkJoinWorkerThread; }
    public static void helpQuiesce() { Engine.pause(); }
    public static int getQueuedTaskCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public static int getSurplusQueuedTaskCount() { return Engine.anyInt(); }
    public static ForkJoinTask<?> adapt(Runnable task) { return new Adapter<>(task, null, null); }
    public static <T> ForkJoinTask<T> adapt(Runnable task, T result) { return new Adapter<>(task, null, result); }
    public static <T> ForkJoinTask<T> adapt(Callable<? extends T> task) { return new Adapter<>(null, task, null); }

    private V outcome() {
        if (Engine.anyBoolean()) return completed();
        throw Unknown.<RuntimeException>rethrown(failure);
    }

    private V completed() {
        if (!succeeded) Engine.unreachable();
        return result();
    }

    /** Nothing stops a task that is forked twice from running in two workers at once. */
    private static final class Rerun implements Activity {
        private final ForkJoinTask<?> task;

        Rerun(ForkJoinTask<?> task) { this.task = task; }

        public void hb$run() { task.runHere(); }
    }

    private static final class Adapter<T> extends RecursiveTask<T> implements RunnableFuture<T> {
        private final Runnable runnable;
        private final Callable<? extends T> callable;
        private final T runnableResult;

        @PerCall
        Adapter(Runnable runnable, Callable<? extends T> callable, T runnableResult) {
            this.runnable = runnable;
            this.callable = callable;
            this.runnableResult = runnableResult;
        }

        protected T compute() {
            if (callable == null) {
                runnable.run();
                return runnableResult;
            }
            try {
                return callable.call();
            } catch (RuntimeException thrown) {
                throw thrown;
            } catch (Exception thrown) {
                throw new RuntimeException(thrown);
            }
        }

        public void run() { invoke(); }
    }
}
