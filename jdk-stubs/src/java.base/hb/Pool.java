package hb;

import hb.collection.ShortList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * Every executor of the JDK. Each task is an activity and the pool is their group. A worker is only the
 * {@code Thread} that a task sees as current, and a pool with one worker runs its tasks under a lock.
 */
@Role(Role.PLAIN_POOL)
public class Pool extends AbstractExecutorService {
    public interface Work extends Activity {
        /** The task as the pool's queue and hooks see it. */
        Runnable hb$task();
    }

    private final boolean serial;
    private final Idle idle = new Idle();
    @Summary @Quiet protected Thread worker;
    @Summary @Quiet protected Work queued;
    @Quiet private boolean shutdown;
    @Quiet protected ThreadFactory factory;
    @Quiet protected boolean widened;
    /** A task that was accepted may never run. */
    @Quiet protected boolean dropping;
    /** Shutting down cancels the delayed tasks. */
    @Quiet protected boolean cancelling;

    /** A null factory is the default one. */
    @PerCall
    public Pool(boolean serial, ThreadFactory factory) {
        this.serial = serial;
        if (factory != null) this.factory = factory;
    }

    /**
     * This pool if it is of a user's class, whose {@code execute} and {@code newTaskFor} must see each task. The
     * points-to analysis follows both sides of a test, but no call on null.
     */
    protected Pool hb$ifExtended() { return null; }

    /** Null if nothing of the user's sees a task on its way in, so that a stage need not pass through execute. */
    public Object hb$ifNotPlain() { return null; }

    @PerCall
    public void execute(Runnable task) {
        if (task == null) throw new NullPointerException();
        hb$start(new Job(this, task));
    }

    @PerCall
    public Future<?> submit(Runnable task) {
        Pool extended = hb$ifExtended();
        if (extended != null) return extended.hb$executed(extended.newTaskFor(task, null));
        TaskFuture<?> future = new TaskFuture<>(this, task, null);
        hb$start(future);
        return future;
    }

    @PerCall
    public <T> Future<T> submit(Runnable task, T result) {
        Pool extended = hb$ifExtended();
        if (extended != null) return extended.hb$executed(extended.newTaskFor(task, result));
        TaskFuture<T> future = new TaskFuture<>(this, task, result);
        hb$start(future);
        return future;
    }

    @PerCall
    public <T> Future<T> submit(Callable<T> task) {
        Pool extended = hb$ifExtended();
        if (extended != null) return extended.hb$executed(extended.newTaskFor(task));
        return started(task);
    }

    @PerCall
    private <T> Future<T> started(Callable<T> task) {
        TaskFuture<T> future = new TaskFuture<>(this, task);
        hb$start(future);
        return future;
    }

    @PerCall
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) throws InterruptedException {
        Pool extended = hb$ifExtended();
        if (extended != null) return extended.hb$getAll(extended.hb$executeAll(tasks));
        tasks.size();
        List<Future<T>> futures = new ArrayList<>();
        if (tasks instanceof ShortList<? extends Callable<T>> few) {
            futures.add(started(few.first));
            if (few.second != null) futures.add(started(few.second));
            if (few.third != null) futures.add(started(few.third));
            if (few.fourth != null) futures.add(started(few.fourth));
        } else {
            for (Callable<T> task : tasks) futures.add(started(task));
        }
        hb$cancelIfInterrupted(futures);
        Engine.joinScope(this);
        return futures;
    }

    @PerCall
    public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return hb$schedule(task, new ScheduledTask<>(this, task, false));
    }

    @PerCall
    public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
        return hb$schedule(task, new ScheduledTask<>(this, task));
    }

    @PerCall
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit) {
        if (period <= 0) throw new IllegalArgumentException();
        return hb$schedule(task, new ScheduledTask<>(this, task, true));
    }

    @PerCall
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long period, TimeUnit unit) {
        if (period <= 0) throw new IllegalArgumentException();
        return hb$schedule(task, new ScheduledTask<>(this, task, true));
    }

    @PerCall
    protected <V> ScheduledFuture<V> hb$schedule(Object task, ScheduledTask<V> future) {
        hb$start(future);
        return future;
    }

    public void shutdown() { shutdown = true; }
    public boolean isShutdown() { return shutdown; }

    public List<Runnable> shutdownNow() {
        dropping = true;
        hb$markShutdown();
        if (Engine.anyBoolean()) worker.interrupt();
        List<Runnable> neverRun = new ArrayList<>();
        while (Engine.anyBoolean()) neverRun.add(queued.hb$task());
        return neverRun;
    }

    public boolean isTerminated() {
        if (Engine.anyBoolean() || !shutdown) return false;
        hb$awaitEnd();
        return true;
    }

    @PerCall
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.hb$checkInterrupt();
        Blocking.awaitTermination(this, timeout);
        if (Waits.expires(timeout)) return false;
        hb$awaitEnd();
        return true;
    }

    public void close() {
        shutdown();
        if (Engine.anyBoolean() && Engine.current().isInterrupted()) shutdownNow();
        Blocking.awaitTermination(this, Long.MAX_VALUE);
        hb$awaitEnd();
    }

    public String toString() { return Engine.anyString(); }

    @PerCall
    protected final void hb$start(Work work) { Engine.spawn(work, hb$admit(work), this); }

    /** Accepts or rejects a task, and gives the worker that runs it. */
    @PerCall
    protected Thread hb$admit(Work work) {
        hb$rejectIfShutdown();
        queued = work;
        return hb$worker();
    }

    public final void hb$rejectIfShutdown() {
        if (Engine.anyBoolean() && shutdown) throw new RejectedExecutionException();
    }

    public Thread hb$worker() {
        while (Engine.anyBoolean()) worker = hb$newWorker();
        return worker;
    }

    /** A factory's thread is started too, since its {@code run} may do more than run tasks. */
    protected Thread hb$newWorker() {
        ThreadFactory custom = factory;
        if (custom == null) return new Thread();
        Thread thread = custom.newThread(idle);
        if (thread == null) Engine.unreachable();
        thread.start();
        return thread;
    }

    public final boolean hb$isSerial() { return serial && !widened; }

    /** Tells whether it took the pool's lock. */
    public final boolean hb$enter() {
        if (!serial || widened) return false;
        Engine.lock(this, Engine.EXCLUSIVE);
        return true;
    }

    public final void hb$leave(boolean locked) {
        if (locked) Engine.unlock(this, Engine.EXCLUSIVE);
    }

    public final boolean hb$mayCancel() { return Engine.anyBoolean() && cancelling && shutdown; }

    /** Counts a future down. Only an extended pool does, since its hook runs after the future is complete. */
    final void hb$complete(Object future) { Engine.countDown(future); }

    public final boolean hb$mayDrop() { return Engine.anyBoolean() && dropping; }

    final void hb$workerDied(Throwable failure) {
        hb$worker();
        if (factory == null) Engine.current().hb$uncaught(failure);
        else idle.fail(failure);
    }

    protected void hb$markShutdown() { shutdown = true; }
    protected void hb$awaitEnd() { Engine.joinGroup(this); }
    protected void hb$before(Runnable task) {}
    protected void hb$after(Runnable task, Throwable failure) {}
}
