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
public abstract class AbstractQueuedLongSynchronizer extends hb.Synchronizer {
    private volatile long state;

    protected AbstractQueuedLongSynchronizer() {}

    @PerCall protected final long getState() { return state; }

    @PerCall
    protected final void setState(long next) {
        state = next;
        if (next == 0) Engine.unlock(this, Engine.PERMIT);
    }

    @PerCall
    protected final boolean compareAndSetState(long expected, long next) {
        if (!swapIf(expected, next)) return false;
        if (next == 0) Engine.unlock(this, Engine.PERMIT);
        else if (expected == 0 && next == 1) Engine.lockNoWait(this, Engine.PERMIT);
        return true;
    }

    protected boolean tryAcquire(long arg) { throw new UnsupportedOperationException(); }
    protected boolean tryRelease(long arg) { throw new UnsupportedOperationException(); }
    protected long tryAcquireShared(long arg) { throw new UnsupportedOperationException(); }
    protected boolean tryReleaseShared(long arg) { throw new UnsupportedOperationException(); }
    @PerCall public final boolean release(long arg) { return tryRelease(arg); }
    @PerCall public final boolean releaseShared(long arg) { return tryReleaseShared(arg); }

    @PerCall
    public final void acquire(long arg) {
        while (!tryAcquire(arg)) Engine.pause();
    }

    @PerCall
    public final void acquireShared(long arg) {
        while (tryAcquireShared(arg) < 0) Engine.pause();
    }

    @PerCall
    public final void acquireInterruptibly(long arg) throws InterruptedException {
        Thread.hb$checkInterrupt();
        acquire(arg);
    }

    @PerCall
    public final void acquireSharedInterruptibly(long arg) throws InterruptedException {
        Thread.hb$checkInterrupt();
        acquireShared(arg);
    }

    @PerCall
    public final boolean tryAcquireNanos(long arg, long timeout) throws InterruptedException {
        do {
            Thread.sleep(0);
            if (tryAcquire(arg)) return true;
        } while (!Waits.expires(timeout));
        return false;
    }

    @PerCall
    public final boolean tryAcquireSharedNanos(long arg, long timeout) throws InterruptedException {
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
    private boolean swapIf(long expected, long next) {
        if (state != expected) return false;
        state = next;
        return true;
    }

    public class ConditionObject extends LockCondition implements Serializable {
        public ConditionObject() { super(AbstractQueuedLongSynchronizer.this); }

        public final void awaitUninterruptibly() {
            if (!hb$isHeld()) throw new IllegalMonitorStateException();
            long saved = getState();
            if (!release(saved)) throw new IllegalMonitorStateException();
            Engine.pause();
            acquire(saved);
        }
    }
}
