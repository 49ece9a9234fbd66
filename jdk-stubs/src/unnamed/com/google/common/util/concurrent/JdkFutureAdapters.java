package com.google.common.util.concurrent;

import hb.guava.Adapted;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;

public final class JdkFutureAdapters {
    private JdkFutureAdapters() {}

    public static <V> ListenableFuture<V> listenInPoolThread(Future<V> future) { return new Adapted<>(future); }
    public static <V> ListenableFuture<V> listenInPoolThread(Future<V> future, Executor executor) { return new Adapted<>(future); }
}
