package java.util.concurrent;

import hb.Engine;
import hb.Job;
import hb.PerCall;
import hb.Pool;
import hb.ScheduledTask;

/** Its width is its core size. The methods that schedule are inherited from {@link Pool}. */
public class ScheduledThreadPoolExecutor extends ThreadPoolExecutor implements ScheduledExecutorService {
    @PerCall public ScheduledThreadPoolExecutor(int core) { this(core, null, null); }
    @PerCall public ScheduledThreadPoolExecutor(int core, ThreadFactory factory) { this(core, factory, null); }
    @PerCall public ScheduledThreadPoolExecutor(int core, RejectedExecutionHandler handler) { this(core, null, handler); }

    @PerCall
    public ScheduledThreadPoolExecutor(int core, ThreadFactory factory, RejectedExecutionHandler handler) {
        super(core, core == 0 ? 1 : core, null, factory, handler);
    }

    @PerCall public void execute(Runnable task) { schedule(task, 0, null); }
    @PerCall public Future<?> submit(Runnable task) { return schedule(task, 0, null); }
    @PerCall public <T> Future<T> submit(Runnable task, T result) { return schedule(Executors.callable(task, result), 0, null); }
    @PerCall public <T> Future<T> submit(Callable<T> task) { return schedule(task, 0, null); }

    @PerCall
    protected <V> ScheduledFuture<V> hb$schedule(Object task, ScheduledTask<V> future) {
        hb$start(future);
        Pool extended = hb$ifExtended();
        return extended == null ? future : ((ScheduledThreadPoolExecutor) extended).decorated(task, future);
    }

    /** A decorated task runs beside the plain one, which keeps waits on the plain one sound. */
    @PerCall
    @SuppressWarnings("unchecked")
    private <V> ScheduledFuture<V> decorated(Object task, ScheduledTask<V> future) {
        RunnableScheduledFuture<V> decorated = future;
        if (task instanceof Runnable runnable) decorated = decorateTask(runnable, future);
        if (task instanceof Callable) decorated = decorateTask((Callable<V>) task, future);
        while (!(decorated instanceof ScheduledTask) && Engine.anyBoolean()) hb$start(new Job(this, decorated));
        return decorated;
    }

    @PerCall protected <V> RunnableScheduledFuture<V> decorateTask(Runnable task, RunnableScheduledFuture<V> future) { return future; }
    @PerCall protected <V> RunnableScheduledFuture<V> decorateTask(Callable<V> task, RunnableScheduledFuture<V> future) { return future; }

    public void setExecuteExistingDelayedTasksAfterShutdownPolicy(boolean execute) {
        if (!execute) cancelling = true;
    }

    public boolean getExecuteExistingDelayedTasksAfterShutdownPolicy() { return Engine.anyBoolean(); }
    public void setContinueExistingPeriodicTasksAfterShutdownPolicy(boolean keep) {}
    public boolean getContinueExistingPeriodicTasksAfterShutdownPolicy() { return Engine.anyBoolean(); }
    public void setRemoveOnCancelPolicy(boolean remove) {}
    public boolean getRemoveOnCancelPolicy() { return Engine.anyBoolean(); }
}
