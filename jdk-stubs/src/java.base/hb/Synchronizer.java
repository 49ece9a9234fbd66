package hb;

/** What the two queued synchronizers share. Their queue of waiting threads is not tracked. */
public abstract class Synchronizer extends java.util.concurrent.locks.AbstractOwnableSynchronizer {
    protected boolean isHeldExclusively() { throw new UnsupportedOperationException(); }
    public final boolean hb$isHeld() { return isHeldExclusively(); }
    public final boolean hasQueuedThreads() { return Engine.anyBoolean(); }
    public final boolean hasQueuedPredecessors() { return Engine.anyBoolean(); }
    public final boolean hasContended() { return Engine.anyBoolean(); }
    public final boolean isQueued(Thread thread) { return Engine.anyBoolean(); }
    public final int getQueueLength() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public String toString() { return Engine.anyString(); }
}
