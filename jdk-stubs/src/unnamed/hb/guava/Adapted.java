package hb.guava;

import com.google.common.util.concurrent.ListenableFuture;
import hb.PerCall;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives listeners to a future of the JDK. */
public class Adapted<V> implements ListenableFuture<V> {
    private final Future<V> future;

    @PerCall public Adapted(Future<V> future) { this.future = future; }

    @PerCall public CompletableFuture<V> hb$stage() { return Steps.watch(future); }
    @PerCall public void addListener(Runnable listener, Executor executor) { Steps.listen(this, listener, executor); }
    @PerCall public boolean cancel(boolean interrupt) { return future.cancel(interrupt); }
    public boolean isCancelled() { return future.isCancelled(); }
    public boolean isDone() { return future.isDone(); }
    public V get() throws InterruptedException, ExecutionException { return future.get(); }

    @PerCall
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        return future.get(timeout, unit);
    }
}
