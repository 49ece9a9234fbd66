package org.springframework.util.concurrent;

import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Any thread may complete it at any time. */
final class UnknownListenableFuture<T> {
    static <T> View<T> of(ListenableFuture<T> unknown) { return new View<>(); }

    @AnyValue private static native <T> CompletionStage<T> anyStage();

    static final class View<T> implements ListenableFuture<T> {
        @PerCall public CompletableFuture<T> completable() { return UnknownListenableFuture.<T>anyStage().toCompletableFuture(); }
        public boolean cancel(boolean interrupt) { return Engine.anyBoolean(); }
        public boolean isCancelled() { return Engine.anyBoolean(); }
        public boolean isDone() { return Engine.anyBoolean(); }
        @PerCall public T get() throws InterruptedException, ExecutionException { return completable().get(); }

        @PerCall
        public T get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
            return completable().get(timeout, unit);
        }
    }
}
