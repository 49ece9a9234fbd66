package org.springframework.core.task;

import hb.Engine;
import hb.ForeignPool;
import hb.PerCall;
import hb.Pool;
import hb.spring.Task;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import org.springframework.util.concurrent.ListenableFuture;

/** Has what Spring adds to an executor. The stand-in of {@code Executor} takes the rest. */
final class UnknownAsyncTaskExecutor {
    static UnknownAsyncTaskExecutor of(AsyncTaskExecutor unknown) { return new UnknownAsyncTaskExecutor(); }

    @PerCall public void execute(Runnable task, long timeout) { new ForeignPool().execute(task); }
    @PerCall public CompletableFuture<Void> submitCompletable(Runnable task) { return CompletableFuture.runAsync(task, pool()); }
    @PerCall public <T> CompletableFuture<T> submitCompletable(Callable<T> task) { return new Task<T>(task, pool()).start(); }
    @PerCall public ListenableFuture<?> submitListenable(Runnable task) { return submitListenable(Executors.callable(task)); }
    @PerCall public <T> ListenableFuture<T> submitListenable(Callable<T> task) { return Task.listenable(task, pool()); }

    private static Pool pool() {
        if (Engine.anyBoolean()) throw new TaskRejectedException(Engine.anyString());
        return new Pool(false, null);
    }
}
