package hb.spring;

import hb.Engine;
import hb.OpenStage;
import hb.Pool;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.springframework.core.task.TaskRejectedException;
import org.springframework.util.concurrent.ListenableFuture;

/** What the proxy of a bean does with a call of an {@code Async} method. The bean that it is given may be null. */
public final class AsyncCalls {
    private AsyncCalls() {}

    public static CompletableFuture<Object> completable(Callable<?> call, Object executor) {
        return new Task<Object>(call, poolOf(executor)) {
            protected Object hb$compute() throws Throwable { return flattened(super.hb$compute()); }
        }.start();
    }

    public static ListenableFuture<Object> listenable(Callable<?> call, Object executor) {
        Task.Listenable<Object> future = new Task.Listenable<>(call, poolOf(executor)) {
            protected Object hb$compute() throws Throwable { return flattened(super.hb$compute()); }
        };
        future.start();
        return future;
    }

    /** The worker waits for the future that the method returns. */
    private static Object flattened(Object result) throws Throwable {
        return result instanceof Future<?> future ? OpenStage.hb$awaited(future) : null;
    }

    /** Any other executor is taken for one with many workers. */
    private static Pool poolOf(Object executor) {
        if (Engine.anyBoolean()) throw new TaskRejectedException(Engine.anyString());
        return executor instanceof Pool pool && pool.hb$ifNotPlain() == null ? pool : new Pool(false, null);
    }
}
