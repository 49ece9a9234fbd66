package java.util.concurrent.locks;

import hb.Engine;
import hb.LockCondition;
import hb.Operations;
import hb.PerCall;
import java.io.Serializable;
import java.util.concurrent.TimeUnit;

@Operations(needLock = "unlock", askHolder = {"isHeldByCurrentThread", "getHoldCount"})
public class ReentrantLock implements Lock, Serializable {
    public ReentrantLock() {}
    public ReentrantLock(boolean fair) {}

    public void lock() { Engine.lock(this, Engine.EXCLUSIVE); }
    public void unlock() { Engine.unlock(this, Engine.EXCLUSIVE); }

    public void lockInterruptibly() throws InterruptedException {
        Thread.hb$checkInterrupt();
        Engine.lock(this, Engine.EXCLUSIVE);
    }

    public boolean tryLock() {
        if (Engine.anyBoolean()) return false;
        Engine.lockNoWait(this, Engine.EXCLUSIVE);
        return true;
    }

    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.sleep(0);
        if (Engine.anyBoolean()) return false;
        Engine.lockNoWait(this, Engine.EXCLUSIVE);
        return true;
    }

    @PerCall public Condition newCondition() { return new LockCondition(this); }
    public boolean isLocked() { return Engine.isLocked(this); }
    public boolean isHeldByCurrentThread() { return Engine.holdsLock(this); }
    public int getHoldCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public final boolean isFair() { return Engine.anyBoolean(); }
    public final boolean hasQueuedThreads() { return Engine.anyBoolean(); }
    public final boolean hasQueuedThread(Thread thread) { return Engine.anyBoolean(); }
    public final int getQueueLength() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public boolean hasWaiters(Condition condition) { return Engine.anyBoolean(); }
    public int getWaitQueueLength(Condition condition) { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public String toString() { return Engine.anyString(); }
}
