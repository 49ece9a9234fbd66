package com.google.common.util.concurrent;

import hb.PerCall;

public final class SettableFuture<V> extends AbstractFuture<V> {
    @PerCall private SettableFuture() {}

    public static <V> SettableFuture<V> create() { return new SettableFuture<>(); }
    public boolean set(V value) { return super.set(value); }
    public boolean setException(Throwable failure) { return super.setException(failure); }
    @PerCall public boolean setFuture(ListenableFuture<? extends V> source) { return super.setFuture(source); }
}
