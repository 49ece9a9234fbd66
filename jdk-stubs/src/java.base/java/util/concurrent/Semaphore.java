package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import java.io.Serializable;

/** With one permit it is a lock. With none it is a signal: an acquisition follows a release. More order nothing. */
public class Semaphore implements Serializable {
    private final int permits;
    /** One release may have given several permits. */
    @Quiet private boolean releasedMany;

    public Semaphore(int permits) { this.permits = permits; }
    public Semaphore(int permits, boolean fair) { this.permits = permits; }

    public void acquire() throws InterruptedException {
        Thread.hb$checkInterrupt();
        take(1, true);
    }

    @PerCall
    public void acquire(int wanted) throws InterruptedException {
        Thread.hb$checkInterrupt();
        take(wanted, true);
    }

    public void acquireUninterruptibly() { take(1, true); }
    @PerCall public void acquireUninterruptibly(int wanted) { take(wanted, true); }
    public boolean tryAcquire() { return Engine.anyBoolean() && take(1, false); }
    @PerCall public boolean tryAcquire(int wanted) { return Engine.anyBoolean() && take(wanted, false); }

    public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.sleep(0);
        return Engine.anyBoolean() && take(1, false);
    }

    @PerCall
    public boolean tryAcquire(int wanted, long timeout, TimeUnit unit) throws InterruptedException {
        Thread.sleep(0);
        return Engine.anyBoolean() && take(wanted, false);
    }

    public void release() { give(); }

    @PerCall
    public void release(int given) {
        if (given < 0) throw new IllegalArgumentException();
        if (given == 0) return;
        if (given > 1) {
            releasedMany = true;
            hb.Permits.distrust(this);
        }
        give();
    }

    /** Draining a negative count raises it to zero, which is as good as several releases. */
    public int drainPermits() {
        releasedMany = true;
        return Engine.anyInt();
    }

    protected void reducePermits(int reduction) {}
    public int availablePermits() { return Engine.anyInt(); }
    public boolean isFair() { return Engine.anyBoolean(); }
    public final boolean hasQueuedThreads() { return Engine.anyBoolean(); }
    public final int getQueueLength() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public String toString() { return Engine.anyString(); }

    @PerCall
    private boolean take(int wanted, boolean blocking) {
        if (wanted < 0) throw new IllegalArgumentException();
        if (wanted == 0) return true;
        if (permits <= 0) {
            if (blocking) Engine.awaitCount(this, releasedMany ? 1 : wanted);
            else Engine.awaitCountNoWait(this, releasedMany ? 1 : wanted);
        } else if (permits != 1 || wanted != 1) {
            Engine.pause();
        } else if (blocking) {
            Engine.lock(this, Engine.PERMIT);
        } else {
            Engine.lockNoWait(this, Engine.PERMIT);
        }
        return true;
    }

    private void give() {
        if (permits <= 0) Engine.countDown(this);
        else if (permits == 1) Engine.unlock(this, Engine.PERMIT);
    }
}
