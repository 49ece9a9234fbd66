package java.util.concurrent.locks;

import hb.Engine;

/** A park may return for no reason, so it orders nothing. */
public class LockSupport {
    private LockSupport() {}

    public static void park() { Engine.pause(); }
    public static void park(Object blocker) { Engine.pause(); }
    public static void parkNanos(long nanos) { Engine.pause(); }
    public static void parkNanos(Object blocker, long nanos) { Engine.pause(); }
    public static void parkUntil(long deadline) { Engine.pause(); }
    public static void parkUntil(Object blocker, long deadline) { Engine.pause(); }
    public static void unpark(Thread thread) {}
    public static void setCurrentBlocker(Object blocker) {}
}
