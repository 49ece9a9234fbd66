package hb;

import java.io.Serializable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** One mode of a lock that another object owns, such as the read half of a read-write lock. */
public class LockView implements Lock, Serializable {
    @SameLock protected final Object key;
    private final int mode;

    public LockView(Object key, int mode) {
        this.key = key;
        this.mode = mode;
    }

    public void lock() { Engine.lock(key, mode); }
    public void unlock() { Engine.unlock(key, mode); }

    public void lockInterruptibly() throws InterruptedException {
        Thread.hb$checkInterrupt();
        Engine.lock(key, mode);
    }

    public boolean tryLock() {
        if (Engine.anyBoolean()) return false;
        Engine.lockNoWait(key, mode);
        return true;
    }

    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.sleep(0);
        return tryLock();
    }

    @PerCall
    public Condition newCondition() {
        if (mode != Engine.EXCLUSIVE) throw new UnsupportedOperationException();
        return new LockCondition(key);
    }

    public String toString() { return Engine.anyString(); }
}
