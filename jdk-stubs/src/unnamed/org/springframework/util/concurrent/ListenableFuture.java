package org.springframework.util.concurrent;

import hb.Engine;
import hb.OpenStage;
import hb.PerCall;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** Of Spring 6 and before. */
public interface ListenableFuture<T> extends Future<T> {
    @PerCall default void addCallback(ListenableFutureCallback<? super T> callback) { addCallback(callback, callback); }

    @PerCall
    default void addCallback(SuccessCallback<? super T> success, FailureCallback failed) {
        CompletableFuture<T> source = completable();
        new OpenStage<T>(source, null) {
            protected Object hb$compute() {
                if (Engine.anyBoolean()) success.onSuccess(source.hb$value());
                else failed.onFailure(hb$failureOf(source));
                return null;
            }
        }.attach();
    }

    /** A class that has no model implements {@link #addCallback}. */
    @PerCall
    default CompletableFuture<T> completable() {
        CompletableFuture<T> stage = new CompletableFuture<>();
        addCallback(stage::complete, stage::completeExceptionally);
        return stage;
    }
}
