package hb.guava;

import hb.OpenStage;
import hb.PerCall;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** A listener that passes a future's outcome on. */
public final class Relay<V> implements Runnable {
    private final Future<V> source;
    private final CompletableFuture<V> target;

    @PerCall
    public Relay(Future<V> source, CompletableFuture<V> target) {
        this.source = source;
        this.target = target;
    }

    public void run() {
        try {
            target.complete(OpenStage.hb$awaited(source));
        } catch (Throwable failure) {
            target.completeExceptionally(failure);
        }
    }
}
