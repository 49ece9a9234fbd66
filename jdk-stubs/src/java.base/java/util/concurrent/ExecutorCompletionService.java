package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Pool;
import hb.Quiet;
import hb.Summary;
import hb.Takes;

/** Hands out the futures of its tasks. What a task did is ordered by the {@code get} that follows. */
public class ExecutorCompletionService<V> implements CompletionService<V> {
    private final Executor executor;
    private final BlockingQueue<Future<V>> queue;
    @Summary @Quiet private Future<V> submitted;

    public ExecutorCompletionService(Executor executor) { this(executor, null); }

    public ExecutorCompletionService(Executor executor, BlockingQueue<Future<V>> queue) {
        this.executor = executor;
        this.queue = queue;
    }

    @PerCall
    public Future<V> submit(Callable<V> task) {
        Executor executor = this.executor;
        if (executor == null) throw new NullPointerException();
        return kept(executor instanceof Pool pool ? pool.submit(task) : executed(new FutureTask<>(task)));
    }

    @PerCall
    public Future<V> submit(Runnable task, V result) {
        Executor executor = this.executor;
        if (executor == null) throw new NullPointerException();
        return kept(executor instanceof Pool pool ? pool.submit(task, result) : executed(new FutureTask<>(task, result)));
    }

    public Future<V> take() throws InterruptedException {
        Thread.sleep(0);
        return finished();
    }

    public Future<V> poll() { return Engine.anyBoolean() ? null : finished(); }

    public Future<V> poll(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.sleep(0);
        return poll();
    }

    @Takes
    private Future<V> finished() {
        Future<V> future = submitted;
        if (!future.isDone()) Engine.unreachable();
        return future;
    }

    @PerCall
    private Future<V> executed(FutureTask<V> future) {
        executor.execute(future);
        return future;
    }

    @PerCall
    private Future<V> kept(Future<V> future) {
        submitted = future;
        if (queue != null) queue.add(future);
        return future;
    }
}
