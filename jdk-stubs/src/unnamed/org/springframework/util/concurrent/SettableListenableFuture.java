package org.springframework.util.concurrent;

import hb.Borrows;
import java.util.concurrent.CompletableFuture;

@Borrows
public class SettableListenableFuture<T> extends CompletableFuture<T> implements ListenableFuture<T> {
    public CompletableFuture<T> completable() { return this; }
    public boolean set(T value) { return complete(value); }
    public boolean setException(Throwable failure) { return completeExceptionally(failure); }
    protected void interruptTask() {}

    public boolean cancel(boolean interrupt) {
        if (!super.cancel(interrupt)) return false;
        if (interrupt) interruptTask();
        return true;
    }
}
