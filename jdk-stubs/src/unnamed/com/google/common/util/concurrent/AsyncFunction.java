package com.google.common.util.concurrent;

import hb.NoModel;

@NoModel
public interface AsyncFunction<I, O> {
    ListenableFuture<O> apply(I input) throws Exception;
}
