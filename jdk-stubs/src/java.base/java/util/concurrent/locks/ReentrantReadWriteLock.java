package java.util.concurrent.locks;

import hb.Engine;
import hb.Operations;
import hb.SameLock;
import java.io.Serializable;

/** Both halves lock this object, in different modes. */
@Operations(askHolder = {"isWriteLockedByCurrentThread", "getReadHoldCount", "getWriteHoldCount"})
public class ReentrantReadWriteLock implements ReadWriteLock, Serializable {
    @SameLock private final ReadLock readLock = new ReadLock(this);
    @SameLock private final WriteLock writeLock = new WriteLock(this);

    public ReentrantReadWriteLock() {}
    public ReentrantReadWriteLock(boolean fair) {}

    /** The halves refer to this object before it is complete, which makes the analysis fear that they are null. */
    public ReadLock readLock() {
        ReadLock half = readLock;
        if (half == null) Engine.unreachable();
        return half;
    }

    public WriteLock writeLock() {
        WriteLock half = writeLock;
        if (half == null) Engine.unreachable();
        return half;
    }

    public final boolean isFair() { return Engine.anyBoolean(); }
    public boolean isWriteLocked() { return Engine.anyBoolean(); }
    public boolean isWriteLockedByCurrentThread() { return Engine.holdsLock(this); }
    public int getReadLockCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int getReadHoldCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int getWriteHoldCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public final boolean hasQueuedThreads() { return Engine.anyBoolean(); }
    public final boolean hasQueuedThread(Thread thread) { return Engine.anyBoolean(); }
    public final int getQueueLength() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public boolean hasWaiters(Condition condition) { return Engine.anyBoolean(); }
    public int getWaitQueueLength(Condition condition) { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public String toString() { return Engine.anyString(); }

    @Operations(needReadLock = "unlock")
    public static class ReadLock extends hb.LockView {
        protected ReadLock(ReentrantReadWriteLock owner) { super(owner, Engine.SHARED); }
    }

    @Operations(needLock = "unlock", askHolder = {"isHeldByCurrentThread", "getHoldCount"})
    public static class WriteLock extends hb.LockView {
        protected WriteLock(ReentrantReadWriteLock owner) { super(owner, Engine.EXCLUSIVE); }

        public boolean isHeldByCurrentThread() { return Engine.holdsLock(key); }
        public int getHoldCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    }
}
