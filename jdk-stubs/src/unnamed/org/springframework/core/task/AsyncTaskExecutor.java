package org.springframework.core.task;

import hb.PerCall;
import hb.spring.Task;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

public interface AsyncTaskExecutor extends TaskExecutor {
    @PerCall default void execute(Runnable task, long timeout) { execute(task); }
    @PerCall default Future<?> submit(Runnable task) { return submit(Executors.callable(task)); }
    @PerCall default <T> Future<T> submit(Callable<T> task) { return new Task<T>(task, this).start(); }
    @PerCall default CompletableFuture<Void> submitCompletable(Runnable task) { return CompletableFuture.runAsync(task, this); }
    @PerCall default <T> CompletableFuture<T> submitCompletable(Callable<T> task) { return new Task<T>(task, this).start(); }
}
