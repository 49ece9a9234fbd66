package com.google.common.util.concurrent;

import hb.Engine;
import hb.PerCall;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

public interface ListeningExecutorService extends ExecutorService {
    <T> ListenableFuture<T> submit(Callable<T> task);
    ListenableFuture<?> submit(Runnable task);
    <T> ListenableFuture<T> submit(Runnable task, T result);

    @PerCall default <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks, Duration timeout) throws Exception {
        return invokeAll(tasks, Engine.anyLong(), TimeUnit.NANOSECONDS);
    }

    @PerCall default <T> T invokeAny(Collection<? extends Callable<T>> tasks, Duration timeout) throws Exception {
        return invokeAny(tasks, Engine.anyLong(), TimeUnit.NANOSECONDS);
    }

    @PerCall default boolean awaitTermination(Duration timeout) throws InterruptedException {
        return awaitTermination(Engine.anyLong(), TimeUnit.NANOSECONDS);
    }
}
