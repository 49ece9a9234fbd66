package hb.guava;

import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.ListeningExecutorService;
import hb.PerCall;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

public class Decorator implements ListeningExecutorService {
    final ExecutorService pool;

    @PerCall public Decorator(ExecutorService pool) { this.pool = pool; }

    public final Object hb$unwrapped() { return pool; }

    @PerCall public void execute(Runnable task) { pool.execute(task); }

    // Not through `Steps`: one call deeper, the selector would not tell the tasks of a pool apart.
    @PerCall public <T> ListenableFuture<T> submit(Callable<T> task) { return (Step<T>) new Step.Call<T>(task, pool).start(); }
    @PerCall public ListenableFuture<?> submit(Runnable task) { return (Step<?>) new Step.Run<>(task, null, pool).start(); }
    @PerCall public <T> ListenableFuture<T> submit(Runnable task, T result) { return (Step<T>) new Step.Run<T>(task, result, pool).start(); }

    @PerCall public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) throws InterruptedException {
        return adapted(pool.invokeAll(tasks));
    }
    @PerCall public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException {
        return adapted(pool.invokeAll(tasks, timeout, unit));
    }
    @PerCall public <T> T invokeAny(Collection<? extends Callable<T>> tasks) throws InterruptedException, ExecutionException {
        return pool.invokeAny(tasks);
    }
    @PerCall public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return pool.invokeAny(tasks, timeout, unit);
    }

    public void shutdown() { pool.shutdown(); }
    public List<Runnable> shutdownNow() { return pool.shutdownNow(); }
    public boolean isShutdown() { return pool.isShutdown(); }
    public boolean isTerminated() { return pool.isTerminated(); }
    @PerCall public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException { return pool.awaitTermination(timeout, unit); }

    public void close() throws InterruptedException {
        pool.shutdown();
        pool.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    }

    private static <T> List<Future<T>> adapted(List<Future<T>> futures) {
        List<Future<T>> listenable = new ArrayList<>();
        for (Future<T> future : futures) listenable.add(new Adapted<>(future));
        return listenable;
    }
}
