package hb;

import java.util.List;

/** An executor of which only the contract is known. It may be shut down, refuse a task, or run it in the caller. */
public final class ForeignPool extends Pool {
    @Summary private volatile Throwable escaped;

    @PerCall public ForeignPool() { super(false, null); }

    public Object hb$ifNotPlain() { return this; }

    @PerCall
    public void execute(Runnable task) {
        super.execute(task);
        if (Engine.anyBoolean()) throw Unknown.<RuntimeException>rethrown(escaped);
    }

    @PerCall
    protected Thread hb$admit(Work work) {
        if (Engine.anyBoolean()) throw Unknown.exception();
        if (!(work instanceof ScheduledTask) && Engine.mayHoldLock()) {
            work.hb$task().run();
            dropping = true;
        }
        return hb$worker();
    }

    public Thread hb$worker() {
        if (Engine.anyBoolean()) return Engine.current();
        Thread thread = new Thread();
        if (Engine.anyBoolean()) thread.interrupt();
        return thread;
    }

    protected void hb$after(Runnable task, Throwable failure) {
        if (failure != null) escaped = failure;
    }

    public boolean isShutdown() { return Engine.anyBoolean(); }
    public boolean isTerminated() { return Engine.anyBoolean(); }

    @AnyValue public native List<Runnable> hb$neverRun();

    public List<Runnable> shutdownNow() { return hb$neverRun(); }
}
