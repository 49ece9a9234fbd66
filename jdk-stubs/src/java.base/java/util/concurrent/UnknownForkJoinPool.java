package java.util.concurrent;

import hb.Engine;
import hb.PerCall;

/** The methods that take or give a {@link ForkJoinTask}. The others are those of any unknown executor. */
final class UnknownForkJoinPool {
    private final ForkJoinPool pool = new ForkJoinPool();

    static UnknownForkJoinPool of(ForkJoinPool unknown) { return new UnknownForkJoinPool(); }

    @PerCall public <T> T invoke(ForkJoinTask<T> task) { return open().invoke(task); }
    @PerCall public void execute(ForkJoinTask<?> task) { open().execute(task); }
    @PerCall public <T> ForkJoinTask<T> submit(ForkJoinTask<T> task) { return open().submit(task); }
    @PerCall public <T> ForkJoinTask<T> submit(Callable<T> task) { return open().submit(task); }
    @PerCall public <T> ForkJoinTask<T> submit(Runnable task, T result) { return open().submit(task, result); }
    @PerCall public ForkJoinTask<?> submit(Runnable task) { return open().submit(task); }

    private ForkJoinPool open() {
        if (Engine.anyBoolean()) throw new RejectedExecutionException();
        return pool;
    }
}
