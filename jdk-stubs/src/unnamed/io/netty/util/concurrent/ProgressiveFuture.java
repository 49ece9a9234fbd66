package io.netty.util.concurrent;

public interface ProgressiveFuture<V> extends Future<V> {}
