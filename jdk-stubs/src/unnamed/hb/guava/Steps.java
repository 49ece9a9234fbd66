package hb.guava;

import com.google.common.base.Function;
import com.google.common.util.concurrent.AsyncCallable;
import com.google.common.util.concurrent.AsyncFunction;
import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.ListenableFuture;
import hb.Engine;
import hb.OpenStage;
import hb.PerCall;
import hb.Pool;
import hb.Unknown;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;

/** Makes and starts each kind of {@link Step}. */
@SuppressWarnings({"rawtypes", "unchecked"})
public final class Steps {
    private Steps() {}

    public static Executor behind(Executor executor) { return (Executor) ((Object) executor).hb$unwrapped(); }

    /** Null stands for the thread that completes the input, or that adds the step. */
    private static Executor ofListener(Executor executor) { return executor instanceof Direct ? null : behind(executor); }

    private static <V> ListenableFuture<V> attached(Step<V> step, Executor executor) {
        if (behind(executor) instanceof Pool) step.start();
        else step.attach();
        return step;
    }

    public static <V> ListenableFuture<V> call(Callable<V> task, Executor executor) {
        return (ListenableFuture<V>) new Step.Call<>(task, executor).start();
    }

    public static <V> ListenableFuture<V> run(Runnable task, V result, Executor executor) {
        return (ListenableFuture<V>) new Step.Run<>(task, result, executor).start();
    }

    public static <V> ListenableFuture<V> callAsync(AsyncCallable<V> task, Executor executor) {
        return call(() -> inner(task.call()), behind(executor));
    }

    /** The step that has got a future waits for it, though the real one only listens to it. */
    private static <V> V inner(ListenableFuture<V> future) {
        try {
            return OpenStage.hb$awaited(future);
        } catch (Throwable failure) {
            throw Unknown.<RuntimeException>rethrown(failure);
        }
    }

    public static <V> CompletableFuture<V> watch(Future<V> future) {
        return new Step<V>(future, null, null, false) {
            protected Object hb$compute() throws Throwable { return hb$awaited(future); }
        }.start();
    }

    public static <V> ListenableFuture<V> copy(ListenableFuture<V> input) { return follow(null, input.hb$stage(), input.hb$mayFailEarly()); }

    /** A timeout cancels the input, which may interrupt its task. */
    public static <V> ListenableFuture<V> withTimeout(ListenableFuture<V> input) {
        if (Engine.anyBoolean()) input.cancel(true);
        return follow(input, input.hb$stage(), true);
    }

    private static <V> ListenableFuture<V> follow(Future<?> input, CompletableFuture<V> source, boolean mayFailEarly) {
        Step<V> step = new Step<>(input, source, null, mayFailEarly) {
            protected Object hb$compute() throws Throwable { return hb$resultOf(source); }
        };
        step.attach();
        return step;
    }

    public static <V> ListenableFuture<V> transform(ListenableFuture<?> input, Function function, Executor executor) {
        CompletableFuture<?> source = input.hb$stage();
        return attached(new Step<V>(input, source, ofListener(executor), input.hb$mayFailEarly()) {
            protected Object hb$compute() throws Throwable { return function.apply(hb$resultOf(source)); }
        }, executor);
    }

    public static <V> ListenableFuture<V> transformAsync(ListenableFuture<?> input, AsyncFunction function, Executor executor) {
        CompletableFuture<?> source = input.hb$stage();
        return attached(new Step<V>(input, source, ofListener(executor), input.hb$mayFailEarly()) {
            protected Object hb$compute() throws Throwable { return inner(function.apply(hb$resultOf(source))); }
        }, executor);
    }

    public static <V> ListenableFuture<V> thenCall(ListenableFuture<?> input, Callable<V> task, Executor executor) {
        CompletableFuture<?> source = input.hb$stage();
        return attached(new Step<V>(input, source, ofListener(executor), input.hb$mayFailEarly()) {
            protected Object hb$compute() throws Throwable {
                hb$resultOf(source);
                return task.call();
            }
        }, executor);
    }

    public static <V> ListenableFuture<V> thenCallAsync(ListenableFuture<?> input, AsyncCallable<V> task, Executor executor) {
        return thenCall(input, () -> inner(task.call()), executor);
    }

    public static <V> ListenableFuture<V> catching(ListenableFuture<?> input, Function fallback, Executor executor) {
        return attached(new Reaction<V>(input, input.hb$stage(), executor) {
            Object succeeded(Object value) { return value; }

            Object failed(Throwable failure) throws Throwable {
                if (Engine.anyBoolean()) throw failure;
                return fallback.apply(failure);
            }
        }, executor);
    }

    public static <V> ListenableFuture<V> catchingAsync(ListenableFuture<?> input, AsyncFunction fallback, Executor executor) {
        return attached(new Reaction<V>(input, input.hb$stage(), executor) {
            Object succeeded(Object value) { return value; }

            Object failed(Throwable failure) throws Throwable {
                if (Engine.anyBoolean()) throw failure;
                return inner(fallback.apply(failure));
            }
        }, executor);
    }

    public static void addCallback(ListenableFuture<?> input, FutureCallback callback, Executor executor) {
        attached(new Reaction<Object>(input, input.hb$stage(), executor) {
            Object succeeded(Object value) {
                callback.onSuccess(value);
                return null;
            }

            Object failed(Throwable failure) {
                callback.onFailure(failure);
                return null;
            }
        }, executor);
    }

    public static void listen(ListenableFuture<?> input, Runnable listener, Executor executor) {
        attached(new Reaction<Object>(input, input.hb$stage(), executor) {
            protected Object hb$compute() {
                listener.run();
                return null;
            }

            Object succeeded(Object value) { return null; }
            Object failed(Throwable failure) { return null; }
        }, executor);
    }

    /** A step that also runs if its input fails. After an early failure it has waited for nothing. */
    private abstract static class Reaction<V> extends Step<V> {
        private final CompletableFuture<?> source;
        private final boolean mayBeEarly;

        @PerCall
        Reaction(ListenableFuture<?> input, CompletableFuture<?> source, Executor executor) {
            super(input, source, ofListener(executor), false);
            this.source = source;
            mayBeEarly = input.hb$mayFailEarly();
        }

        protected final boolean hb$awaitsSource() { return !mayBeEarly; }

        abstract Object succeeded(Object value) throws Throwable;
        abstract Object failed(Throwable failure) throws Throwable;

        protected Object hb$compute() throws Throwable {
            if (mayBeEarly) {
                if (Engine.anyBoolean()) return failed(Unknown.throwable());
                source.hb$awaitNoWait();
            }
            return Engine.anyBoolean() ? succeeded(source.hb$value()) : failed(hb$failureOf(source));
        }
    }
}
