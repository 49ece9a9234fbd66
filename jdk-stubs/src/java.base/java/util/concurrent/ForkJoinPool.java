package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Pool;
import hb.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

@Role(Role.PLAIN_POOL)
public class ForkJoinPool extends Pool {
    public interface ForkJoinWorkerThreadFactory {
        ForkJoinWorkerThread newThread(ForkJoinPool pool);
    }

    public interface ManagedBlocker {
        boolean block() throws InterruptedException;
        boolean isReleasable();
    }

    public static final ForkJoinWorkerThreadFactory defaultForkJoinWorkerThreadFactory = new DefaultFactory();
    private static final ForkJoinPool COMMON = new Common();

    private final ForkJoinWorkerThreadFactory workers;
    private final Thread.UncaughtExceptionHandler handler;

    public ForkJoinPool() { this(1, null, null, false); }
    public ForkJoinPool(int parallelism) { this(parallelism, null, null, false); }

    /** Never serial: a thread that joins a task may help to run others. */
    public ForkJoinPool(int parallelism, ForkJoinWorkerThreadFactory workers, Thread.UncaughtExceptionHandler handler,
            boolean fifo) {
        super(false, null);
        if (parallelism <= 0) throw new IllegalArgumentException();
        this.workers = workers;
        this.handler = handler;
    }

    public ForkJoinPool(int parallelism, ForkJoinWorkerThreadFactory workers, Thread.UncaughtExceptionHandler handler,
            boolean fifo, int core, int max, int minRunnable, Predicate<? super ForkJoinPool> saturate, long keepAlive,
            TimeUnit unit) {
        this(parallelism, workers, handler, fifo);
        if (saturate != null && Engine.anyBoolean()) saturate.test(this);
    }

    public static ForkJoinPool commonPool() { return COMMON; }
    public static int getCommonPoolParallelism() { return Engine.anyInt(1, Short.MAX_VALUE); }

    public static void managedBlock(ManagedBlocker blocker) throws InterruptedException {
        while (!blocker.isReleasable() && !blocker.block()) Engine.pause();
    }

    @PerCall public <T> T invoke(ForkJoinTask<T> task) { return started(task).join(); }
    @PerCall public void execute(ForkJoinTask<?> task) { started(task); }
    @PerCall public <T> ForkJoinTask<T> submit(ForkJoinTask<T> task) { return started(task); }
    @PerCall public <T> ForkJoinTask<T> lazySubmit(ForkJoinTask<T> task) { return started(task); }
    @PerCall public <T> ForkJoinTask<T> externalSubmit(ForkJoinTask<T> task) { return started(task); }
    @PerCall public <T> ForkJoinTask<T> submit(Callable<T> task) { return started(ForkJoinTask.adapt(task)); }
    @PerCall public <T> ForkJoinTask<T> submit(Runnable task, T result) { return started(ForkJoinTask.adapt(task, result)); }
    @PerCall public ForkJoinTask<?> submit(Runnable task) { return started(ForkJoinTask.adapt(task)); }

    public boolean awaitQuiescence(long timeout, TimeUnit unit) {
        Engine.pause();
        return Engine.anyBoolean();
    }

    public ForkJoinWorkerThreadFactory getFactory() { return workers != null ? workers : defaultForkJoinWorkerThreadFactory; }
    public Thread.UncaughtExceptionHandler getUncaughtExceptionHandler() { return handler; }
    public int getParallelism() { return Engine.anyInt(1, Short.MAX_VALUE); }
    public int getPoolSize() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int getActiveThreadCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int getRunningThreadCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int getQueuedSubmissionCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public long getQueuedTaskCount() { return Engine.anyLong(); }
    public long getStealCount() { return Engine.anyLong(); }
    public boolean getAsyncMode() { return Engine.anyBoolean(); }
    public boolean hasQueuedSubmissions() { return Engine.anyBoolean(); }
    public boolean isQuiescent() { return Engine.anyBoolean(); }
    public boolean isTerminating() { return Engine.anyBoolean(); }

    protected Thread hb$newWorker() {
        ForkJoinWorkerThread thread = workers == null ? new ForkJoinWorkerThread(this) : workers.newThread(this);
        if (thread == null) Engine.unreachable();
        if (handler != null) thread.setUncaughtExceptionHandler(handler);
        if (workers != null) thread.start();
        return thread;
    }

    @PerCall
    private <T> ForkJoinTask<T> started(ForkJoinTask<T> task) {
        hb$rejectIfShutdown();
        task.forkInto(this);
        return task;
    }

    private static final class DefaultFactory implements ForkJoinWorkerThreadFactory {
        @PerCall public ForkJoinWorkerThread newThread(ForkJoinPool pool) { return new ForkJoinWorkerThread(pool); }
    }

    /** It cannot be shut down, so it never terminates. */
    private static final class Common extends ForkJoinPool {
        public void shutdown() {}
        public List<Runnable> shutdownNow() { return new ArrayList<>(); }
        public void close() {}

        public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
            Thread.sleep(0);
            return false;
        }
    }
}
