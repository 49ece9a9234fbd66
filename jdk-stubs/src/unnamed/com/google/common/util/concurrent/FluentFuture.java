package com.google.common.util.concurrent;

import com.google.common.base.Function;
import hb.PerCall;
import hb.guava.Steps;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

public abstract class FluentFuture<V> extends AbstractFuture<V> {
    @PerCall FluentFuture() {}
    @PerCall private FluentFuture(CompletableFuture<V> stage) { super(stage); }

    public static <V> FluentFuture<V> from(ListenableFuture<V> future) { return new View<>(future); }
    public static <V> FluentFuture<V> from(FluentFuture<V> future) { return future; }

    @PerCall public final <T> FluentFuture<T> transform(Function<? super V, T> function, Executor executor) {
        return from(Steps.transform(this, function, executor));
    }
    @PerCall public final <T> FluentFuture<T> transformAsync(AsyncFunction<? super V, T> function, Executor executor) {
        return from(Steps.transformAsync(this, function, executor));
    }
    @PerCall public final <X extends Throwable> FluentFuture<V> catching(
            Class<X> type, Function<? super X, ? extends V> fallback, Executor executor) {
        return from(Steps.catching(this, fallback, executor));
    }
    @PerCall public final <X extends Throwable> FluentFuture<V> catchingAsync(
            Class<X> type, AsyncFunction<? super X, ? extends V> fallback, Executor executor) {
        return from(Steps.catchingAsync(this, fallback, executor));
    }
    @PerCall public final FluentFuture<V> withTimeout(long timeout, TimeUnit unit, ScheduledExecutorService timer) {
        return from(Steps.withTimeout(this));
    }
    @PerCall public final FluentFuture<V> withTimeout(Duration timeout, ScheduledExecutorService timer) {
        return from(Steps.withTimeout(this));
    }
    @PerCall public final void addCallback(FutureCallback<? super V> callback, Executor executor) {
        Steps.addCallback(this, callback, executor);
    }

    private static final class View<V> extends FluentFuture<V> {
        private final ListenableFuture<V> future;

        @PerCall
        View(ListenableFuture<V> future) {
            super(future.hb$stage());
            this.future = future;
        }

        public boolean hb$mayFailEarly() { return future.hb$mayFailEarly(); }
        public V get() throws InterruptedException, ExecutionException { return future.get(); }
        public boolean isDone() { return future.isDone(); }
        public boolean cancel(boolean interrupt) { return future.cancel(interrupt); }

        @PerCall
        public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
            return future.get(timeout, unit);
        }
    }
}
