package java.util.concurrent;

import hb.Engine;

public class ForkJoinWorkerThread extends Thread {
    private final ForkJoinPool pool;

    protected ForkJoinWorkerThread(ForkJoinPool pool) { this.pool = pool; }

    protected ForkJoinWorkerThread(ThreadGroup group, ForkJoinPool pool, boolean preserveThreadLocals) {
        super(group, (Runnable) null);
        this.pool = pool;
    }

    public ForkJoinPool getPool() { return pool; }
    public int getPoolIndex() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    protected void onStart() {}
    protected void onTermination(Throwable failure) {}

    public void run() {
        onStart();
        Engine.pause();
        onTermination(null);
    }
}
