package java.lang;

import hb.Engine;

/** A group passes uncaught exceptions up to its parent. It does not track its members. */
public class ThreadGroup implements Thread.UncaughtExceptionHandler {
    static final ThreadGroup MAIN = new ThreadGroup(new ThreadGroup(), "main");

    private final ThreadGroup parent;

    private ThreadGroup() { parent = null; }
    public ThreadGroup(String name) { parent = Engine.current().getThreadGroup(); }
    public ThreadGroup(ThreadGroup parent, String name) { this.parent = parent; }

    public void uncaughtException(Thread thread, Throwable failure) {
        Thread.UncaughtExceptionHandler next = parent != null ? parent : Thread.getDefaultUncaughtExceptionHandler();
        if (next != null) next.uncaughtException(thread, failure);
    }

    public final void interrupt() { Thread.groupInterrupted = true; }
    public final ThreadGroup getParent() { return parent; }
    public final boolean parentOf(ThreadGroup other) { return Engine.anyBoolean(); }
    public final String getName() { return Engine.anyBoolean() ? null : Engine.anyString(); }
    public final int getMaxPriority() { return Engine.anyInt(Thread.MIN_PRIORITY, Thread.MAX_PRIORITY); }
    public final boolean isDaemon() { return Engine.anyBoolean(); }
    public final void setDaemon(boolean daemon) {}
    public int activeCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int activeGroupCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public String toString() { return Engine.anyString(); }
}
