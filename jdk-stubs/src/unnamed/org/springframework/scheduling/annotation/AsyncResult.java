package org.springframework.scheduling.annotation;

import hb.PerCall;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.springframework.util.concurrent.FailureCallback;
import org.springframework.util.concurrent.ListenableFuture;
import org.springframework.util.concurrent.SuccessCallback;

/** It is complete from the start, so a callback runs at once. */
public class AsyncResult<V> implements ListenableFuture<V> {
    private final V value;
    private final Throwable failure;

    @PerCall public AsyncResult(V value) { this(value, null); }

    @PerCall
    private AsyncResult(V value, Throwable failure) {
        this.value = value;
        this.failure = failure;
    }

    public static <V> ListenableFuture<V> forValue(V value) { return new AsyncResult<>(value, null); }
    public static <V> ListenableFuture<V> forExecutionException(Throwable failure) { return new AsyncResult<>(null, failure); }
    public boolean cancel(boolean interrupt) { return false; }
    public boolean isCancelled() { return false; }
    public boolean isDone() { return true; }
    public V get(long timeout, TimeUnit unit) throws ExecutionException { return get(); }

    public V get() throws ExecutionException {
        if (failure != null) throw new ExecutionException(failure);
        return value;
    }

    @PerCall
    public void addCallback(SuccessCallback<? super V> success, FailureCallback failed) {
        try {
            if (failure == null) success.onSuccess(value);
            else failed.onFailure(failure);
        } catch (Throwable ignored) {
            return;
        }
    }
}
