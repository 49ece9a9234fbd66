package com.google.common.util.concurrent;

import hb.NoModel;

@NoModel
public interface AsyncCallable<V> {
    ListenableFuture<V> call() throws Exception;
}
