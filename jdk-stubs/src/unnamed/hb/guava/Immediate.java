package hb.guava;

import com.google.common.util.concurrent.ListenableFuture;
import hb.Engine;
import hb.PerCall;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** It is complete from the start, so a listener goes to its executor at once. */
public final class Immediate<V> implements ListenableFuture<V> {
    private final V value;
    private final Throwable failure;

    @PerCall
    public Immediate(V value, Throwable failure) {
        this.value = value;
        this.failure = failure;
    }

    @PerCall
    public CompletableFuture<V> hb$stage() {
        return failure == null ? CompletableFuture.completedFuture(value) : CompletableFuture.failedFuture(failure);
    }

    @PerCall
    public void addListener(Runnable listener, Executor executor) {
        try {
            executor.execute(listener);
        } catch (Exception logged) {
            return;
        }
    }

    public boolean cancel(boolean interrupt) { return false; }
    public boolean isCancelled() { return failure instanceof CancellationException && Engine.anyBoolean(); }
    public boolean isDone() { return true; }
    public V get(long timeout, TimeUnit unit) throws ExecutionException { return get(); }

    public V get() throws ExecutionException {
        if (isCancelled()) throw new CancellationException();
        if (failure != null) throw new ExecutionException(failure);
        return value;
    }
}
