package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Waits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Builds everything on the subclass's {@code execute}. */
public abstract class AbstractExecutorService implements ExecutorService {
    public AbstractExecutorService() {}

    @PerCall protected <T> RunnableFuture<T> newTaskFor(Runnable task, T value) { return new FutureTask<>(task, value); }
    @PerCall protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) { return new FutureTask<>(task); }
    @PerCall public Future<?> submit(Runnable task) { return hb$executed(newTaskFor(task, null)); }
    @PerCall public <T> Future<T> submit(Runnable task, T result) { return hb$executed(newTaskFor(task, result)); }
    @PerCall public <T> Future<T> submit(Callable<T> task) { return hb$executed(newTaskFor(task)); }

    @PerCall
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) throws InterruptedException {
        return hb$getAll(hb$executeAll(tasks));
    }

    @PerCall
    protected final <T> List<Future<T>> hb$getAll(List<Future<T>> futures) throws InterruptedException {
        for (Future<T> future : futures) {
            try {
                future.get();
            } catch (ExecutionException | CancellationException keptInTheFuture) {
                continue;
            }
        }
        return futures;
    }

    /** Tasks that time out are cancelled and may still be running, so nothing is joined. */
    @PerCall
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException {
        List<Future<T>> futures = hb$executeAll(tasks);
        cancelAll(futures);
        return futures;
    }

    @PerCall
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks) throws InterruptedException, ExecutionException {
        if (tasks.isEmpty()) throw new IllegalArgumentException();
        List<Future<T>> futures = hb$executeAll(tasks);
        cancelAll(futures);
        for (Future<T> future : futures) {
            if (Engine.anyBoolean()) continue;
            try {
                return future.get();
            } catch (CancellationException lost) {
                continue;
            }
        }
        Engine.unreachable();
        return null;
    }

    @PerCall
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        if (Waits.expires(timeout)) {
            cancelAll(hb$executeAll(tasks));
            throw new TimeoutException();
        }
        return invokeAny(tasks);
    }

    @PerCall
    protected final <T> void hb$cancelIfInterrupted(List<Future<T>> futures) throws InterruptedException {
        try {
            Thread.sleep(0);
        } catch (InterruptedException interrupted) {
            cancelAll(futures);
            throw interrupted;
        }
    }

    @PerCall
    protected final <T> Future<T> hb$executed(RunnableFuture<T> future) {
        execute(future);
        return future;
    }

    @PerCall
    protected final <T> List<Future<T>> hb$executeAll(Collection<? extends Callable<T>> tasks)
            throws InterruptedException {
        tasks.size();
        List<Future<T>> futures = new ArrayList<>();
        for (Callable<T> task : tasks) futures.add(hb$executed(newTaskFor(task)));
        hb$cancelIfInterrupted(futures);
        return futures;
    }

    @PerCall
    private <T> void cancelAll(List<Future<T>> futures) {
        for (Future<T> future : futures) future.cancel(true);
    }
}
