package java.util.concurrent.locks;

import hb.Engine;
import hb.PerCall;
import hb.SameLock;
import java.io.Serializable;
import java.util.concurrent.TimeUnit;

/** The write lock has no owner, so it is a permit. An optimistic read takes no lock, and races as it really does. */
public class StampedLock implements Serializable {
    public StampedLock() {}

    public long writeLock() {
        Engine.lock(this, Engine.PERMIT);
        return stamp();
    }

    public long readLock() {
        Engine.lock(this, Engine.SHARED);
        return stamp();
    }

    public long writeLockInterruptibly() throws InterruptedException {
        Thread.hb$checkInterrupt();
        return writeLock();
    }

    public long readLockInterruptibly() throws InterruptedException {
        Thread.hb$checkInterrupt();
        return readLock();
    }

    public long tryWriteLock() {
        if (Engine.anyBoolean()) return 0;
        Engine.lockNoWait(this, Engine.PERMIT);
        return stamp();
    }

    public long tryReadLock() {
        if (Engine.anyBoolean()) return 0;
        Engine.lockNoWait(this, Engine.SHARED);
        return stamp();
    }

    public long tryWriteLock(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.sleep(0);
        return tryWriteLock();
    }

    public long tryReadLock(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.sleep(0);
        return tryReadLock();
    }

    public void unlockWrite(long stamp) { Engine.unlock(this, Engine.PERMIT); }
    public void unlockRead(long stamp) { unlock(stamp); }

    /** A stamp's mode is not tracked, so this frees whichever is held. If neither is, the lock is not trusted. */
    public void unlock(long stamp) {
        Engine.unlock(this, Engine.PERMIT);
        Engine.unlock(this, Engine.SHARED);
    }

    public long tryConvertToWriteLock(long stamp) {
        if (Engine.anyBoolean()) return 0;
        unlock(stamp);
        Engine.lockNoWait(this, Engine.PERMIT);
        return stamp();
    }

    public long tryConvertToReadLock(long stamp) {
        if (Engine.anyBoolean()) return 0;
        unlock(stamp);
        Engine.lockNoWait(this, Engine.SHARED);
        return stamp();
    }

    public long tryConvertToOptimisticRead(long stamp) {
        unlock(stamp);
        return tryOptimisticRead();
    }

    public boolean tryUnlockWrite() {
        Engine.unlock(this, Engine.PERMIT);
        return Engine.anyBoolean();
    }

    public boolean tryUnlockRead() {
        unlock(0);
        return Engine.anyBoolean();
    }

    public long tryOptimisticRead() { return Engine.anyBoolean() ? stamp() : 0; }
    public boolean validate(long stamp) { return Engine.anyBoolean(); }
    public boolean isWriteLocked() { return Engine.anyBoolean(); }
    public boolean isReadLocked() { return Engine.anyBoolean(); }
    public int getReadLockCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public static boolean isWriteLockStamp(long stamp) { return Engine.anyBoolean(); }
    public static boolean isReadLockStamp(long stamp) { return Engine.anyBoolean(); }
    public static boolean isLockStamp(long stamp) { return Engine.anyBoolean(); }
    public static boolean isOptimisticReadStamp(long stamp) { return Engine.anyBoolean(); }
    @PerCall public Lock asReadLock() { return new ReadView(this); }
    @PerCall public Lock asWriteLock() { return new hb.LockView(this, Engine.PERMIT); }
    @PerCall public ReadWriteLock asReadWriteLock() { return new Halves(this); }
    public String toString() { return Engine.anyString(); }

    /** Zero means failure, and a stamp would turn negative only after centuries of locking. */
    private long stamp() {
        long stamp = Engine.anyLong();
        return stamp > 0 ? stamp : 1;
    }

    private static final class ReadView extends hb.LockView {
        ReadView(StampedLock owner) { super(owner, Engine.SHARED); }

        public void unlock() {
            Engine.unlock(key, Engine.PERMIT);
            Engine.unlock(key, Engine.SHARED);
        }
    }

    private static final class Halves implements ReadWriteLock {
        @SameLock private final StampedLock owner;

        Halves(StampedLock owner) { this.owner = owner; }

        public Lock readLock() { return owner.asReadLock(); }
        public Lock writeLock() { return owner.asWriteLock(); }
    }
}
