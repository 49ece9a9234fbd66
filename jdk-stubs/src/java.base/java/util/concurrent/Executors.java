package java.util.concurrent;

import hb.PerCall;
import hb.Pool;
import hb.Role;
import hb.ScheduledPool;

public class Executors {
    private Executors() {}

    public static ExecutorService newFixedThreadPool(int width) { return new FactoryPool(width, null); }
    public static ExecutorService newFixedThreadPool(int width, ThreadFactory factory) { return new FactoryPool(width, factory); }
    public static ExecutorService newCachedThreadPool() { return new FactoryPool(Integer.MAX_VALUE, null); }
    public static ExecutorService newCachedThreadPool(ThreadFactory factory) { return new FactoryPool(Integer.MAX_VALUE, factory); }
    public static ExecutorService newSingleThreadExecutor() { return new Pool(true, null); }
    public static ExecutorService newSingleThreadExecutor(ThreadFactory factory) { return new Pool(true, factory); }
    public static ExecutorService newThreadPerTaskExecutor(ThreadFactory factory) { return new Pool(false, factory); }
    public static ExecutorService newVirtualThreadPerTaskExecutor() { return new Pool(false, null); }
    public static ExecutorService newWorkStealingPool() { return new ForkJoinPool(); }
    public static ExecutorService newWorkStealingPool(int parallelism) { return new ForkJoinPool(parallelism); }
    public static ScheduledExecutorService newSingleThreadScheduledExecutor() { return new ScheduledPool(null); }
    public static ScheduledExecutorService newSingleThreadScheduledExecutor(ThreadFactory factory) { return new ScheduledPool(factory); }
    public static ScheduledExecutorService newScheduledThreadPool(int width) { return new FactoryScheduler(width, null); }

    public static ScheduledExecutorService newScheduledThreadPool(int width, ThreadFactory factory) {
        return new FactoryScheduler(width, factory);
    }

    public static ExecutorService unconfigurableExecutorService(ExecutorService pool) { return pool; }
    public static ScheduledExecutorService unconfigurableScheduledExecutorService(ScheduledExecutorService pool) { return pool; }
    public static ThreadFactory defaultThreadFactory() { return new hb.ThreadBuilder.Platform(); }
    public static ThreadFactory privilegedThreadFactory() { return new hb.ThreadBuilder.Platform(); }
    public static <T> Callable<T> callable(Runnable task, T result) { return new Adapter<>(task, result); }
    public static Callable<Object> callable(Runnable task) { return new Adapter<>(task, null); }
    public static <T> Callable<T> privilegedCallable(Callable<T> task) { return task; }
    public static <T> Callable<T> privilegedCallableUsingCurrentClassLoader(Callable<T> task) { return task; }

    /** Known by its type not to be a user's subclass, so even the points-to analysis follows one path. */
    @Role(Role.PLAIN_POOL)
    private static final class FactoryPool extends ThreadPoolExecutor {
        @PerCall FactoryPool(int width, ThreadFactory factory) { super(0, width, null, factory, null); }

        protected Pool hb$ifExtended() { return null; }
    }

    private static final class FactoryScheduler extends ScheduledThreadPoolExecutor {
        @PerCall FactoryScheduler(int width, ThreadFactory factory) { super(width, factory, null); }

        protected Pool hb$ifExtended() { return null; }
    }

    private static final class Adapter<T> implements Callable<T> {
        private final Runnable task;
        private final T result;

        Adapter(Runnable task, T result) {
            this.task = task;
            this.result = result;
        }

        public T call() {
            task.run();
            return result;
        }
    }
}
