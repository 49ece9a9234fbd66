package com.google.common.util.concurrent;

import hb.AnyValue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Any thread may complete it at any time. */
final class UnknownListenableFuture<V> extends AbstractFuture<V> {
    private UnknownListenableFuture(CompletableFuture<V> stage) { super(stage); }

    static <V> UnknownListenableFuture<V> of(ListenableFuture<V> unknown) {
        CompletionStage<V> stage = anyStage();
        return new UnknownListenableFuture<>(stage.toCompletableFuture());
    }

    @AnyValue private static native <V> CompletionStage<V> anyStage();
}
