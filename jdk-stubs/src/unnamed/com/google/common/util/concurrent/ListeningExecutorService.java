package com.google.common.util.concurrent;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;

public interface ListeningExecutorService extends ExecutorService {
    <T> ListenableFuture<T> submit(Callable<T> task);
    ListenableFuture<?> submit(Runnable task);
    <T> ListenableFuture<T> submit(Runnable task, T result);
}
