package com.google.common.util.concurrent;

import com.google.common.base.Function;
import hb.Engine;
import hb.KeepsRealCode;
import hb.PerCall;
import hb.Role;
import hb.guava.Direct;
import hb.guava.Immediate;
import hb.guava.Inputs;
import hb.guava.Steps;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The overloads with no executor are those of Guava 25 and before. */
@KeepsRealCode
public final class Futures {
    private Futures() {}

    public static <V> ListenableFuture<V> immediateFuture(V value) { return new Immediate<>(value, null); }
    public static ListenableFuture<Void> immediateVoidFuture() { return new Immediate<>(null, null); }
    public static <V> ListenableFuture<V> immediateFailedFuture(Throwable failure) { return new Immediate<>(null, failure); }
    public static <V> ListenableFuture<V> immediateCancelledFuture() { return new Immediate<>(null, new CancellationException()); }

    public static <O> ListenableFuture<O> submit(Callable<O> task, Executor executor) { return Steps.call(task, Steps.behind(executor)); }
    public static ListenableFuture<Void> submit(Runnable task, Executor executor) { return Steps.run(task, null, Steps.behind(executor)); }
    public static <O> ListenableFuture<O> submitAsync(AsyncCallable<O> task, Executor executor) { return Steps.callAsync(task, executor); }

    public static <O> ListenableFuture<O> scheduleAsync(AsyncCallable<O> task, Duration delay, ScheduledExecutorService executor) {
        return Steps.callAsync(task, executor);
    }
    public static <O> ListenableFuture<O> scheduleAsync(
            AsyncCallable<O> task, long delay, TimeUnit unit, ScheduledExecutorService executor) {
        return Steps.callAsync(task, executor);
    }

    public static <I, O> ListenableFuture<O> transform(
            ListenableFuture<I> input, Function<? super I, ? extends O> function, Executor executor) {
        return Steps.transform(input, function, executor);
    }
    public static <I, O> ListenableFuture<O> transform(ListenableFuture<I> input, Function<? super I, ? extends O> function) {
        return Steps.transform(input, function, Direct.INSTANCE);
    }
    public static <I, O> ListenableFuture<O> transformAsync(
            ListenableFuture<I> input, AsyncFunction<? super I, ? extends O> function, Executor executor) {
        return Steps.transformAsync(input, function, executor);
    }
    public static <I, O> ListenableFuture<O> transformAsync(ListenableFuture<I> input, AsyncFunction<? super I, ? extends O> function) {
        return Steps.transformAsync(input, function, Direct.INSTANCE);
    }
    public static <V, X extends Throwable> ListenableFuture<V> catching(
            ListenableFuture<? extends V> input, Class<X> type, Function<? super X, ? extends V> fallback, Executor executor) {
        return Steps.catching(input, fallback, executor);
    }
    public static <V, X extends Throwable> ListenableFuture<V> catchingAsync(
            ListenableFuture<? extends V> input, Class<X> type, AsyncFunction<? super X, ? extends V> fallback, Executor executor) {
        return Steps.catchingAsync(input, fallback, executor);
    }

    public static <V> ListenableFuture<V> withTimeout(ListenableFuture<V> input, Duration timeout, ScheduledExecutorService timer) {
        return Steps.withTimeout(input);
    }
    public static <V> ListenableFuture<V> withTimeout(
            ListenableFuture<V> input, long timeout, TimeUnit unit, ScheduledExecutorService timer) {
        return Steps.withTimeout(input);
    }
    public static <V> ListenableFuture<V> nonCancellationPropagating(ListenableFuture<V> input) { return Steps.copy(input); }

    public static <V> void addCallback(ListenableFuture<V> future, FutureCallback<? super V> callback, Executor executor) {
        Steps.addCallback(future, callback, executor);
    }
    public static <V> void addCallback(ListenableFuture<V> future, FutureCallback<? super V> callback) {
        Steps.addCallback(future, callback, Direct.INSTANCE);
    }

    public static <V> ListenableFuture<List<V>> allAsList(ListenableFuture<? extends V>... inputs) { return Inputs.of(inputs).all(); }
    public static <V> ListenableFuture<List<V>> successfulAsList(ListenableFuture<? extends V>... inputs) { return Inputs.of(inputs).successful(); }
    public static <V> FutureCombiner<V> whenAllSucceed(ListenableFuture<? extends V>... inputs) { return new FutureCombiner<>(Inputs.of(inputs).all()); }
    public static <V> FutureCombiner<V> whenAllComplete(ListenableFuture<? extends V>... inputs) { return new FutureCombiner<>(Inputs.of(inputs).successful()); }

    @Role(Role.ALL_OF)
    public static <V> ListenableFuture<List<V>> allAsList(Iterable<? extends ListenableFuture<? extends V>> inputs) {
        return Inputs.of(inputs).all();
    }
    @Role(Role.ALL_OF)
    public static <V> ListenableFuture<List<V>> successfulAsList(Iterable<? extends ListenableFuture<? extends V>> inputs) {
        return Inputs.of(inputs).successful();
    }
    public static <V> FutureCombiner<V> whenAllSucceed(Iterable<? extends ListenableFuture<? extends V>> inputs) {
        return new FutureCombiner<>(Inputs.of(inputs).all());
    }
    public static <V> FutureCombiner<V> whenAllComplete(Iterable<? extends ListenableFuture<? extends V>> inputs) {
        return new FutureCombiner<>(Inputs.of(inputs).successful());
    }

    public static <V> ListenableFuture<List<V>> hb$allAsList(ListenableFuture<V> a, ListenableFuture<V> b,
            ListenableFuture<V> c, ListenableFuture<V> d, ListenableFuture<V> e, ListenableFuture<V> f) {
        return Inputs.of(a, b, c, d, e, f).all();
    }
    public static <V> ListenableFuture<List<V>> hb$successfulAsList(ListenableFuture<V> a, ListenableFuture<V> b,
            ListenableFuture<V> c, ListenableFuture<V> d, ListenableFuture<V> e, ListenableFuture<V> f) {
        return Inputs.of(a, b, c, d, e, f).successful();
    }
    public static <V> FutureCombiner<V> hb$whenAllSucceed(ListenableFuture<V> a, ListenableFuture<V> b,
            ListenableFuture<V> c, ListenableFuture<V> d, ListenableFuture<V> e, ListenableFuture<V> f) {
        return new FutureCombiner<>(Inputs.of(a, b, c, d, e, f).all());
    }
    public static <V> FutureCombiner<V> hb$whenAllComplete(ListenableFuture<V> a, ListenableFuture<V> b,
            ListenableFuture<V> c, ListenableFuture<V> d, ListenableFuture<V> e, ListenableFuture<V> f) {
        return new FutureCombiner<>(Inputs.of(a, b, c, d, e, f).successful());
    }

    public static <V> V getDone(Future<V> future) throws ExecutionException {
        if (Engine.anyBoolean()) throw new IllegalStateException();
        try {
            return future.get(1, TimeUnit.SECONDS);
        } catch (InterruptedException | TimeoutException notDone) {
            throw new IllegalStateException();
        }
    }

    public static <V> V getUnchecked(Future<V> future) {
        try {
            return Uninterruptibles.getUninterruptibly(future);
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) throw new ExecutionError(error);
            throw new UncheckedExecutionException(failed.getCause());
        }
    }

    public static <V, X extends Exception> V getChecked(Future<V> future, Class<X> type) throws X {
        try {
            return future.get();
        } catch (ExecutionException | InterruptedException failed) {
            throw Futures.<X>wrapped(type, failed);
        }
    }

    public static <V, X extends Exception> V getChecked(Future<V> future, Class<X> type, long timeout, TimeUnit unit) throws X {
        try {
            return future.get(timeout, unit);
        } catch (ExecutionException | InterruptedException | TimeoutException failed) {
            throw Futures.<X>wrapped(type, failed);
        }
    }

    @SuppressWarnings("unchecked")
    private static <X extends Exception> X wrapped(Class<X> type, Exception failed) {
        if (failed.getCause() instanceof Error error) throw new ExecutionError(error);
        if (Engine.anyBoolean()) throw new UncheckedExecutionException(failed.getCause());
        return (X) hb.Reflect.mirror(type).unknownInstance();
    }

    public static final class FutureCombiner<V> {
        private final ListenableFuture<?> all;

        @PerCall FutureCombiner(ListenableFuture<?> all) { this.all = all; }

        @PerCall public <C> ListenableFuture<C> call(Callable<C> task, Executor executor) { return Steps.thenCall(all, task, executor); }
        @PerCall public ListenableFuture<?> run(Runnable task, Executor executor) { return Steps.thenCall(all, Executors.callable(task), executor); }
        @PerCall public <C> ListenableFuture<C> callAsync(AsyncCallable<C> task, Executor executor) { return Steps.thenCallAsync(all, task, executor); }
    }
}
