package hb;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;

/**
 * A step of a {@code CompletableFuture} chain: an activity that first awaits its sources. A step that is not
 * asynchronous runs in whichever thread completes or extends the chain. The activity covers that too, unless that thread
 * holds a lock.
 */
@Role(Role.STAGE)
public abstract class Stage<T> extends CompletableFuture<T> implements Activity, Runnable {
    /** Either may be null. */
    final CompletableFuture<?> first, second;
    @Role(Role.EXECUTOR)
    private final Executor executor;
    @Quiet private boolean ranInCaller;
    /** An executor that is no plain pool has rejected it. */
    private volatile boolean refused;

    /** A null executor is the common pool. */
    Stage(CompletableFuture<?> first, CompletableFuture<?> second, Executor executor) {
        this.first = first;
        this.second = second;
        this.executor = executor;
    }

    abstract Object compute() throws Throwable;

    void awaitSources() {
        if (first != null) first.hb$await();
        if (second != null) second.hb$await();
    }

    /** As {@link #awaitSources}, in the thread that is completing one of them, if any. */
    void pollSources(CompletableFuture<?> completing) {
        if (first != completing) first.hb$awaitNoWait();
        if (second != null && second != completing) second.hb$awaitNoWait();
    }

    void register() {
        first.hb$addDependent(this);
        if (second != null) second.hb$addDependent(this);
    }

    /** Starts a step that is not asynchronous. */
    @PerCall
    public final CompletableFuture<T> attach() {
        if (Engine.mayHoldLock()) runInCaller(null);
        start();
        register();
        return this;
    }

    public final void runAfter(CompletableFuture<?> completing) {
        runInCaller(completing);
        hb$runDependents();
    }

    @PerCall
    private void runInCaller(CompletableFuture<?> completing) {
        pollSources(completing);
        finish();
        ranInCaller = true;
    }

    /** Starts a step that has a source and an executor. One that is no pool may run it at once. */
    @PerCall
    public final CompletableFuture<T> submit() {
        Executor executor = this.executor;
        if (executor == null) return start();
        return executor instanceof Pool ? start() : attach();
    }

    @PerCall
    public final CompletableFuture<T> start() {
        Executor executor = this.executor;
        if (executor == null) {
            Engine.spawn(this, Engine.anyBoolean() ? ForkJoinPool.commonPool().hb$worker() : Engine.current(), null);
        } else if (executor instanceof Pool pool && pool.hb$ifNotPlain() == null) {
            if (first == null) pool.hb$rejectIfShutdown();
            Engine.spawn(this, pool.hb$worker(), pool);
        } else if (first == null) {
            executor.execute(this);
        } else {
            Engine.spawn(this, Engine.current(), null);
        }
        return this;
    }

    public final void hb$run() {
        awaitSources();
        Executor executor = this.executor;
        if (executor == null) {
            finish();
        } else if (executor instanceof Pool pool && pool.hb$ifNotPlain() == null) {
            finishIn(pool);
        } else {
            try {
                executor.execute(this);
            } catch (Throwable rejected) {
                failure = wrapped(rejected);
                refused = true;
                Engine.countDown(this);
            }
        }
    }

    /** Only a user's executor calls this. */
    public final void run() {
        finish();
        Engine.countDown(this);
    }

    public final void hb$await() {
        if (Engine.anyBoolean() && forced != null) return;
        Executor executor = this.executor;
        if (executor == null || executor instanceof Pool pool && pool.hb$ifNotPlain() == null) Engine.await(this);
        else if (Engine.anyBoolean() || !refused) Engine.awaitCount(this, 1);
    }

    public final void hb$awaitNoWait() {
        if (Engine.anyBoolean() && forced != null) return;
        Executor executor = this.executor;
        if (executor == null || executor instanceof Pool pool && pool.hb$ifNotPlain() == null) Engine.awaitNoWait(this);
        else if (Engine.anyBoolean() || !refused) Engine.awaitCountNoWait(this, 1);
    }

    private void finishIn(Pool pool) {
        if (pool.hb$mayDrop()) return;
        if (first != null && Engine.anyBoolean() && pool.isShutdown()) {
            failure = new CompletionException(new RejectedExecutionException());
            return;
        }
        boolean locked = pool.hb$enter();
        finish();
        pool.hb$leave(locked);
    }

    @SuppressWarnings("unchecked")
    private void finish() {
        if (ranInCaller || Engine.anyBoolean() && forced != null) return;
        try {
            value = (T) compute();
        } catch (Throwable thrown) {
            failure = wrapped(thrown);
        }
    }

    private static Throwable wrapped(Throwable thrown) {
        return thrown instanceof CompletionException ? thrown : new CompletionException(thrown);
    }
}
