package java.util.concurrent;

import hb.Engine;
import hb.Outcome;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Waits;

/** The outcome is written once and then counted down. A cancellation counts nothing, for the task may still run. */
public class FutureTask<V> implements RunnableFuture<V> {
    private final Callable<V> callable;
    private final Runnable runnable;
    private final V runnableResult;
    @Summary @Quiet @Outcome private V result;
    @Summary @Quiet private Throwable failure;
    @Summary @Quiet private Thread runner;
    @Quiet private boolean cancelled;
    @Quiet private boolean claimed;

    @PerCall
    public FutureTask(Callable<V> callable) {
        if (callable == null) throw new NullPointerException();
        this.callable = callable;
        this.runnable = null;
        this.runnableResult = null;
    }

    @PerCall
    public FutureTask(Runnable runnable, V result) {
        if (runnable == null) throw new NullPointerException();
        this.callable = null;
        this.runnable = runnable;
        this.runnableResult = result;
    }

    public void run() {
        if (Engine.anyBoolean() && claimed) return;
        claimed = true;
        hb$attempt(true);
    }

    protected boolean runAndReset() { return hb$attempt(false) && !cancelled; }

    /** Runs the task unless it is cancelled, and tells whether it returned. */
    protected final boolean hb$attempt(boolean completes) {
        if (Engine.anyBoolean() && cancelled) return false;
        runner = Engine.current();
        V value = runnableResult;
        try {
            if (callable != null) value = callable.call();
            else runnable.run();
        } catch (Throwable thrown) {
            setException(thrown);
            return false;
        }
        if (completes) set(value);
        return true;
    }

    protected void set(V value) {
        result = value;
        hb$signal();
        done();
    }

    protected void setException(Throwable thrown) {
        failure = thrown;
        hb$signal();
        done();
    }

    protected void done() {}
    protected void hb$signal() { Engine.countDown(this); }
    protected void hb$await() { Engine.awaitCount(this, 1); }
    protected void hb$awaitNoWait() { Engine.awaitCountNoWait(this, 1); }

    @PerCall
    public boolean cancel(boolean interrupt) {
        if (Engine.anyBoolean()) return false;
        cancelled = true;
        if (interrupt && Engine.anyBoolean()) runner.interrupt();
        done();
        return true;
    }

    public boolean isCancelled() { return Engine.anyBoolean() && cancelled; }

    public boolean isDone() {
        if (Engine.anyBoolean()) return false;
        if (!isCancelled()) hb$awaitNoWait();
        return true;
    }

    public V get() throws InterruptedException, ExecutionException {
        Thread.hb$checkInterrupt();
        if (isCancelled()) throw new CancellationException();
        hb$await();
        return outcome();
    }

    @PerCall
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        Thread.hb$checkInterrupt();
        if (isCancelled()) throw new CancellationException();
        if (Waits.expires(timeout)) throw new TimeoutException();
        hb$awaitNoWait();
        return outcome();
    }

    public V resultNow() {
        if (Engine.anyBoolean()) throw new IllegalStateException();
        hb$awaitNoWait();
        return result;
    }

    public Throwable exceptionNow() {
        if (Engine.anyBoolean()) throw new IllegalStateException();
        hb$awaitNoWait();
        return failure;
    }

    public String toString() { return Engine.anyString(); }

    private V outcome() throws ExecutionException {
        if (Engine.anyBoolean()) throw new ExecutionException(failure);
        return result;
    }
}
