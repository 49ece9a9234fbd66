package java.util.concurrent.locks;

import hb.Atomic;
import hb.Engine;
import hb.LockCondition;
import hb.PerCall;
import hb.Waits;
import java.io.Serializable;

/**
 * Acquiring spins on the subclass's attempt, which synchronizes through the volatile state. As in an atomic
 * integer, swapping 0 for 1 takes a permit and every write of 0 frees it.
 */
public abstract class AbstractQueuedSynchronizer extends hb.Synchronizer {
    private volatile int state;

    protected AbstractQueuedSynchronizer() {}

    @PerCall protected final int getState() { return state; }

    @PerCall
    protected final void setState(int next) {
        state = next;
        if (next == 0) Engine.unlock(this, Engine.PERMIT);
    }

    @PerCall
    protected final boolean compareAndSetState(int expected, int next) {
        if (!swapIf(expected, next)) return false;
        if (next == 0) Engine.unlock(this, Engine.PERMIT);
        else if (expected == 0 && next == 1) Engine.lockNoWait(this, Engine.PERMIT);
        return true;
    }

    protected boolean tryAcquire(int arg) { throw new UnsupportedOperationException(); }
    protected boolean tryRelease(int arg) { throw new UnsupportedOperationException(); }
    protected int tryAcquireShared(int arg) { throw new UnsupportedOperationException(); }
    protected boolean tryReleaseShared(int arg) { throw new UnsupportedOperationException(); }
    @PerCall public final boolean release(int arg) { return tryRelease(arg); }
    @PerCall public final boolean releaseShared(int arg) { return tryReleaseShared(arg); }

    @PerCall
    public final void acquire(int arg) {
        while (!tryAcquire(arg)) Engine.pause();
    }

    @PerCall
    public final void acquireShared(int arg) {
        while (tryAcquireShared(arg) < 0) Engine.pause();
    }

    @PerCall
    public final void acquireInterruptibly(int arg) throws InterruptedException {
        Thread.hb$checkInterrupt();
        acquire(arg);
    }

    @PerCall
    public final void acquireSharedInterruptibly(int arg) throws InterruptedException {
        Thread.hb$checkInterrupt();
        acquireShared(arg);
    }

    @PerCall
    public final boolean tryAcquireNanos(int arg, long timeout) throws InterruptedException {
        do {
            Thread.sleep(0);
            if (tryAcquire(arg)) return true;
        } while (!Waits.expires(timeout));
        return false;
    }

    @PerCall
    public final boolean tryAcquireSharedNanos(int arg, long timeout) throws InterruptedException {
        do {
            Thread.sleep(0);
            if (tryAcquireShared(arg) >= 0) return true;
        } while (!Waits.expires(timeout));
        return false;
    }

    public final boolean owns(ConditionObject condition) { return Engine.anyBoolean(); }
    public final boolean hasWaiters(ConditionObject condition) { return Engine.anyBoolean(); }
    public final int getWaitQueueLength(ConditionObject condition) { return Engine.anyInt(0, Integer.MAX_VALUE); }

    @PerCall @Atomic
    private boolean swapIf(int expected, int next) {
        if (state != expected) return false;
        state = next;
        return true;
    }

    public class ConditionObject extends LockCondition implements Serializable {
        public ConditionObject() { super(AbstractQueuedSynchronizer.this); }

        public final void awaitUninterruptibly() {
            if (!hb$isHeld()) throw new IllegalMonitorStateException();
            int saved = getState();
            if (!release(saved)) throw new IllegalMonitorStateException();
            Engine.pause();
            acquire(saved);
        }
    }
}
