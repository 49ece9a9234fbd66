package com.google.common.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.guava.Direct;
import hb.guava.Steps;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

public abstract class AbstractFuture<V> implements ListenableFuture<V> {
    private final CompletableFuture<V> stage;
    @Quiet private boolean interrupted;

    @PerCall protected AbstractFuture() { this(new CompletableFuture<>()); }
    @PerCall AbstractFuture(CompletableFuture<V> stage) { this.stage = stage; }

    public CompletableFuture<V> hb$stage() { return stage; }
    public V get() throws InterruptedException, ExecutionException { return stage.get(); }
    public boolean isDone() { return stage.isDone(); }
    public boolean isCancelled() { return stage.isCancelled(); }
    @PerCall public void addListener(Runnable listener, Executor executor) { Steps.listen(this, listener, executor); }

    @PerCall
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        return stage.get(timeout, unit);
    }

    public boolean cancel(boolean interrupt) {
        if (!stage.cancel(interrupt)) return false;
        if (interrupt) {
            interrupted = true;
            interruptTask();
        }
        return ended(true);
    }

    protected boolean set(V value) { return ended(stage.complete(value)); }
    protected boolean setException(Throwable failure) { return ended(stage.completeExceptionally(failure)); }

    @PerCall
    protected boolean setFuture(ListenableFuture<? extends V> source) {
        Steps.addCallback(source, new FutureCallback<V>() {
            public void onSuccess(V value) { ended(stage.complete(value)); }
            public void onFailure(Throwable failure) { ended(stage.completeExceptionally(failure)); }
        }, Direct.INSTANCE);
        return Engine.anyBoolean();
    }

    protected void interruptTask() {}
    protected void afterDone() {}
    protected final boolean wasInterrupted() { return interrupted; }
    protected String pendingToString() { return Engine.anyBoolean() ? null : Engine.anyString(); }

    public String toString() {
        if (Engine.anyBoolean()) pendingToString();
        return Engine.anyString();
    }

    private boolean ended(boolean isFirst) {
        if (isFirst) afterDone();
        return isFirst;
    }
}
