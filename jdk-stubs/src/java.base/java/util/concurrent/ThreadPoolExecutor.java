package java.util.concurrent;

import hb.Activity;
import hb.Engine;
import hb.Job;
import hb.PerCall;
import hb.Pool;
import hb.Quiet;
import hb.Summary;
import hb.collection.ConcurrentQueue;

/** Adds to a pool what a user can plug in: a queue, a handler for rejected tasks, and the hooks. */
public class ThreadPoolExecutor extends Pool {
    /** Null in the pools that {@link Executors} makes, which accept every task until they are shut down. */
    private final BlockingQueue<Runnable> queue;
    @Quiet private RejectedExecutionHandler handler;
    private final Termination termination = new Termination();
    /** Null if the queue is. */
    @Quiet private QueueReader reader;

    @PerCall
    public ThreadPoolExecutor(int core, int max, long keepAlive, TimeUnit unit, BlockingQueue<Runnable> queue) {
        this(core, max, queue, null, null);
        if (keepAlive < 0) throw new IllegalArgumentException();
        reader = new QueueReader();
    }

    @PerCall
    public ThreadPoolExecutor(int core, int max, long keepAlive, TimeUnit unit, BlockingQueue<Runnable> queue,
            ThreadFactory factory) {
        this(core, max, queue, factory, null);
        if (keepAlive < 0) throw new IllegalArgumentException();
        reader = new QueueReader();
    }

    @PerCall
    public ThreadPoolExecutor(int core, int max, long keepAlive, TimeUnit unit, BlockingQueue<Runnable> queue,
            RejectedExecutionHandler handler) {
        this(core, max, queue, null, handler);
        if (keepAlive < 0) throw new IllegalArgumentException();
        reader = new QueueReader();
    }

    @PerCall
    public ThreadPoolExecutor(int core, int max, long keepAlive, TimeUnit unit, BlockingQueue<Runnable> queue,
            ThreadFactory factory, RejectedExecutionHandler handler) {
        this(core, max, queue, factory, handler);
        if (keepAlive < 0) throw new IllegalArgumentException();
        reader = new QueueReader();
    }

    @PerCall
    protected ThreadPoolExecutor(int core, int max, BlockingQueue<Runnable> queue, ThreadFactory factory,
            RejectedExecutionHandler handler) {
        super(max == 1, factory);
        if (core < 0 || max <= 0 || max < core) throw new IllegalArgumentException();
        this.queue = queue;
        if (handler != null) this.handler = handler;
    }

    protected Pool hb$ifExtended() { return (Pool) hb$ifNotModel(); }
    
    public Object hb$ifNotPlain() {
        Pool extended = hb$ifExtended();
        return extended != null ? extended : queue;
    }

    /** A task that a handler has seen is spawned all the same, and may be dropped: that covers every policy. */
    @PerCall
    protected Thread hb$admit(Work work) {
        boolean full = queue != null && !enqueue(work.hb$task());
        if (Engine.anyBoolean() && (full || isShutdown())) {
            RejectedExecutionHandler custom = handler;
            if (custom == null) throw new RejectedExecutionException();
            custom.rejectedExecution(work.hb$task(), this);
            dropping = true;
        }
        queued = work;
        if (queue != null) reader.start(this, queue);
        return hb$worker();
    }

    @PerCall
    @SuppressWarnings("unchecked")
    private boolean enqueue(Runnable task) {
        BlockingQueue<Runnable> custom = (BlockingQueue<Runnable>) queue.hb$ifNotModel();
        return custom != null ? custom.offer(task) : ((ConcurrentQueue<Runnable>) queue).hb$lend(task);
    }

    public void shutdown() { hb$markShutdown(); }

    protected final void hb$markShutdown() {
        super.hb$markShutdown();
        if (hb$ifExtended() instanceof ThreadPoolExecutor extended) extended.termination.start(extended);
    }

    protected final void hb$awaitEnd() {
        Engine.joinGroup(this);
        if (hb$ifExtended() != null) Engine.awaitNoWait(termination);
    }

    @PerCall protected final void hb$before(Runnable task) { beforeExecute(Engine.current(), task); }
    @PerCall protected final void hb$after(Runnable task, Throwable failure) { afterExecute(task, failure); }
    protected void beforeExecute(Thread thread, Runnable task) {}
    protected void afterExecute(Runnable task, Throwable failure) {}
    protected void terminated() {}

    public boolean prestartCoreThread() {
        hb$worker();
        if (queue != null) reader.start(this, queue);
        return Engine.anyBoolean();
    }

    public int prestartAllCoreThreads() {
        prestartCoreThread();
        return count();
    }

    /** Whoever has the queue can take tasks out of it. */
    public BlockingQueue<Runnable> getQueue() {
        dropping = true;
        if (queue != null) return queue;
        LinkedBlockingQueue<Runnable> view = new LinkedBlockingQueue<>();
        while (Engine.anyBoolean()) view.hb$lend(queued.hb$task());
        new QueueReader().start(this, view);
        return view;
    }

    public boolean remove(Runnable task) {
        dropping = true;
        return Engine.anyBoolean();
    }

    public void setCorePoolSize(int size) {
        if (Engine.anyBoolean()) throw new IllegalArgumentException();
        if (size > 1) widened = true;
    }

    public void setMaximumPoolSize(int size) {
        if (Engine.anyBoolean()) throw new IllegalArgumentException();
        if (size > 1) widened = true;
    }

    public void setThreadFactory(ThreadFactory factory) { this.factory = factory; }
    public ThreadFactory getThreadFactory() { return factory != null ? factory : Executors.defaultThreadFactory(); }
    public void setRejectedExecutionHandler(RejectedExecutionHandler handler) { this.handler = handler; }
    public RejectedExecutionHandler getRejectedExecutionHandler() { return handler != null ? handler : new AbortPolicy(); }
    public boolean isTerminating() { return Engine.anyBoolean(); }

    /** Core threads cannot time out at once, and the model does not track either setting. */
    public void allowCoreThreadTimeOut(boolean allow) {
        if (allow && Engine.anyBoolean()) throw new IllegalArgumentException();
    }

    public void setKeepAliveTime(long time, TimeUnit unit) {
        if (time <= 0 && Engine.anyBoolean()) throw new IllegalArgumentException();
    }

    public boolean allowsCoreThreadTimeOut() { return Engine.anyBoolean(); }
    public long getKeepAliveTime(TimeUnit unit) { return Engine.anyLong(); }
    public void purge() {}
    public int getCorePoolSize() { return count(); }
    public int getMaximumPoolSize() { return count(); }
    public int getPoolSize() { return count(); }
    public int getActiveCount() { return count(); }
    public int getLargestPoolSize() { return count(); }
    public long getTaskCount() { return Engine.anyLong(); }
    public long getCompletedTaskCount() { return Engine.anyLong(); }

    private int count() { return Engine.anyInt(0, Integer.MAX_VALUE); }

    /** Runs {@link #terminated}. It learns of its pool late, so that the pool does not escape from its constructor. */
    private static final class Termination implements Activity {
        @Summary @Quiet private ThreadPoolExecutor pool;
        @Quiet private boolean ranInCaller;

        void start(ThreadPoolExecutor pool) {
            this.pool = pool;
            // With no worker left, the thread that shuts the pool down runs the hook.
            if (Engine.mayHoldLock()) {
                hb$run();
                ranInCaller = true;
            }
            Engine.spawn(this, Engine.anyBoolean() ? pool.worker : Engine.current(), null);
        }

        public void hb$run() {
            Engine.joinGroup(pool);
            if (!ranInCaller) pool.terminated();
        }
    }

    /** Once there is a worker, it also runs what the user puts straight into the queue. */
    private static final class QueueReader implements Activity {
        @Summary @Quiet private ThreadPoolExecutor pool;
        @Summary @Quiet private BlockingQueue<Runnable> queue;

        void start(ThreadPoolExecutor pool, BlockingQueue<Runnable> queue) {
            this.pool = pool;
            this.queue = queue;
            Engine.spawn(this, pool.hb$worker(), pool);
        }

        @SuppressWarnings("unchecked")
        public void hb$run() {
            BlockingQueue<Runnable> custom = (BlockingQueue<Runnable>) queue.hb$ifNotModel();
            while (Engine.anyBoolean()) {
                Runnable task = custom != null ? custom.poll() : ((ConcurrentQueue<Runnable>) queue).hb$given();
                if (task != null) Engine.spawn(new Job(pool, task), pool.hb$worker(), pool);
            }
        }
    }

    public static class AbortPolicy implements RejectedExecutionHandler {
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) { throw new RejectedExecutionException(); }
    }

    public static class CallerRunsPolicy implements RejectedExecutionHandler {
        @PerCall
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
            if (!pool.isShutdown()) task.run();
        }
    }

    public static class DiscardPolicy implements RejectedExecutionHandler {
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {}
    }

    public static class DiscardOldestPolicy implements RejectedExecutionHandler {
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {}
    }
}
