package com.google.common.util.concurrent;

import hb.PerCall;
import hb.guava.Steps;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

public class ListenableFutureTask<V> extends FutureTask<V> implements ListenableFuture<V> {
    @PerCall ListenableFutureTask(Callable<V> task) { super(task); }
    @PerCall ListenableFutureTask(Runnable task, V result) { super(task, result); }

    public static <V> ListenableFutureTask<V> create(Callable<V> task) { return new ListenableFutureTask<>(task); }
    public static <V> ListenableFutureTask<V> create(Runnable task, V result) { return new ListenableFutureTask<>(task, result); }
    @PerCall public CompletableFuture<V> hb$stage() { return Steps.watch(this); }
    @PerCall public void addListener(Runnable listener, Executor executor) { Steps.listen(this, listener, executor); }
}
