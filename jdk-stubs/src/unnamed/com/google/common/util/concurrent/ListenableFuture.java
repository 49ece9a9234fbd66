package com.google.common.util.concurrent;

import hb.PerCall;
import hb.guava.Direct;
import hb.guava.Relay;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;

public interface ListenableFuture<V> extends Future<V> {
    void addListener(Runnable listener, Executor executor);

    /** A stage with the same outcome. A class that has no model is asked through its own {@link #addListener}. */
    @PerCall
    default CompletableFuture<V> hb$stage() {
        CompletableFuture<V> stage = new CompletableFuture<>();
        addListener(new Relay<>(this, stage), Direct.INSTANCE);
        return stage;
    }

    /** Whether it may fail while its stage is not complete, as on a timeout. */
    default boolean hb$mayFailEarly() { return false; }
}
