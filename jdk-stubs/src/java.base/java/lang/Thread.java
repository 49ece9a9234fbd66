package java.lang;

import hb.Activity;
import hb.Engine;
import hb.Operations;
import hb.PerCall;
import hb.Quiet;
import java.time.Duration;
import java.util.concurrent.ThreadFactory;

/** A thread is its own activity, so a thread object that is allocated once is a unique thread. */
@Operations(askHolder = "holdsLock")
public class Thread implements Runnable, Activity {
    public static final int MIN_PRIORITY = 1;
    public static final int NORM_PRIORITY = 5;
    public static final int MAX_PRIORITY = 10;

    public enum State { NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED }

    public interface UncaughtExceptionHandler {
        void uncaughtException(Thread thread, Throwable failure);
    }

    public interface Builder {
        Builder name(String name);
        Builder name(String prefix, long start);
        Builder inheritInheritableThreadLocals(boolean inherit);
        Builder uncaughtExceptionHandler(UncaughtExceptionHandler handler);
        Thread unstarted(Runnable task);
        Thread start(Runnable task);
        ThreadFactory factory();

        interface OfPlatform extends Builder {
            OfPlatform name(String name);
            OfPlatform name(String prefix, long start);
            OfPlatform inheritInheritableThreadLocals(boolean inherit);
            OfPlatform uncaughtExceptionHandler(UncaughtExceptionHandler handler);
            OfPlatform group(ThreadGroup group);
            OfPlatform daemon(boolean on);
            OfPlatform daemon();
            OfPlatform priority(int priority);
            OfPlatform stackSize(long bytes);
        }

        interface OfVirtual extends Builder {
            OfVirtual name(String name);
            OfVirtual name(String prefix, long start);
            OfVirtual inheritInheritableThreadLocals(boolean inherit);
            OfVirtual uncaughtExceptionHandler(UncaughtExceptionHandler handler);
        }
    }

    /** Members of a group are not tracked, so interrupting a group may interrupt any thread. */
    @Quiet static boolean groupInterrupted;
    private static volatile UncaughtExceptionHandler defaultHandler;

    private final Runnable target;
    /** Null stands for the main thread's group. */
    private final ThreadGroup group;
    private volatile boolean interrupted;
    private volatile UncaughtExceptionHandler handler;
    @Quiet private boolean started;
    @Quiet private int priority;
    @Quiet private ClassLoader contextLoader;
    @Quiet private boolean hasOwnLoader;

    @PerCall public Thread() { this(null, null, Engine.current()); }
    @PerCall public Thread(String name) { this(null, null, Engine.current()); }
    @PerCall public Thread(Runnable target) { this(null, target, Engine.current()); }
    @PerCall public Thread(Runnable target, String name) { this(null, target, Engine.current()); }
    @PerCall public Thread(ThreadGroup group, String name) { this(group, null, Engine.current()); }
    @PerCall public Thread(ThreadGroup group, Runnable target) { this(group, target, Engine.current()); }

    @PerCall
    public Thread(ThreadGroup group, Runnable target, String name) {
        this(group, target, Engine.current());
    }

    @PerCall
    public Thread(ThreadGroup group, Runnable target, String name, long stackSize) {
        this(group, target, Engine.current());
    }

    @PerCall
    public Thread(ThreadGroup group, Runnable target, String name, long stackSize, boolean inheritLocals) {
        this(group, target, Engine.current());
    }

    private Thread(ThreadGroup group, Runnable target, Thread parent) {
        this.target = target;
        if (parent == null) {
            this.group = null;
            started = true;
            hb$setPriority(NORM_PRIORITY);
        } else {
            this.group = group != null ? group : parent.group;
            hb$setPriority(parent.priority);
            if (parent.hasOwnLoader) setContextClassLoader(parent.contextLoader);
        }
    }

    /** A thread of the JVM itself, which has no parent and is already running. */
    public static Thread hb$root() { return new Thread(null, null, (Thread) null); }

    public static Thread currentThread() { return Engine.current(); }
    public static Builder.OfPlatform ofPlatform() { return new hb.ThreadBuilder.Platform(); }
    public static Builder.OfVirtual ofVirtual() { return new hb.ThreadBuilder.Virtual(); }

    public static Thread startVirtualThread(Runnable task) {
        Thread thread = new Thread(task);
        thread.start();
        return thread;
    }

    @PerCall
    public void start() {
        if (started) throw new IllegalThreadStateException();
        started = true;
        Engine.spawn(this, this, null);
    }

    @PerCall
    public void run() {
        if (target != null) target.run();
    }

    public final void hb$run() {
        try {
            run();
        } catch (Throwable failure) {
            hb$uncaught(failure);
        }
    }

    public final void join() throws InterruptedException {
        hb$checkInterrupt();
        Engine.join(this);
    }

    @PerCall
    public final void join(long millis) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException();
        if (millis == 0 || millis == Long.MAX_VALUE) join();
        else joinBriefly();
    }

    @PerCall
    public final void join(long millis, int nanos) throws InterruptedException {
        if (millis < 0 || nanos < 0 || nanos > 999_999) throw new IllegalArgumentException();
        if (nanos == 0) join(millis);
        else joinBriefly();
    }

    public final boolean join(Duration timeout) throws InterruptedException {
        joinBriefly();
        return !isAlive();
    }

    /** A join waits on the thread's monitor, which lets go of it if the caller holds it. */
    private void joinBriefly() throws InterruptedException {
        Engine.waitMonitor(this, true);
        hb$checkInterrupt();
    }

    public final boolean isAlive() {
        if (Engine.anyBoolean()) return true;
        Engine.joinNoWait(this);
        return false;
    }

    public State getState() {
        return State.values()[Engine.anyInt(0, 5)];
    }

    public static void sleep(long millis) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException();
        Engine.pause();
        hb$checkInterrupt();
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (nanos < 0 || nanos > 999_999) throw new IllegalArgumentException();
        sleep(millis);
    }

    public static void sleep(Duration duration) throws InterruptedException { sleep(0); }
    public static void yield() { Engine.pause(); }
    public static void onSpinWait() {}

    public void interrupt() {
        interrupted = true;
        hb.Blocking.interrupted(this);
    }

    public boolean isInterrupted() { return interrupted || groupInterrupted && Engine.anyBoolean(); }

    public static boolean interrupted() {
        Thread self = Engine.current();
        if (!self.interrupted && !(groupInterrupted && Engine.anyBoolean())) return false;
        self.interrupted = false;
        return true;
    }

    /** Called by blocking methods. One that need not block may return although the thread is interrupted. */
    public static void hb$checkInterrupt() throws InterruptedException {
        Thread self = Engine.current();
        if (Engine.anyBoolean() && (groupInterrupted || self.interrupted)) {
            self.interrupted = false;
            throw new InterruptedException();
        }
    }

    /** Offers the failure to the thread's handler, else to its group, else to the default handler. */
    public final void hb$uncaught(Throwable failure) {
        UncaughtExceptionHandler chosen = handler;
        if (chosen == null) chosen = group;
        if (chosen == null) chosen = defaultHandler;
        if (chosen != null) chosen.uncaughtException(this, failure);
    }

    public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) { this.handler = handler; }
    public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) { defaultHandler = handler; }
    public static UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() { return defaultHandler; }

    public UncaughtExceptionHandler getUncaughtExceptionHandler() {
        UncaughtExceptionHandler own = handler;
        return own != null ? own : getThreadGroup();
    }

    /** A thread that has ended has no group. */
    public final ThreadGroup getThreadGroup() {
        if (this != Engine.current() && Engine.anyBoolean()) return null;
        return group != null ? group : ThreadGroup.MAIN;
    }

    @PerCall
    public final void setPriority(int priority) {
        if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) throw new IllegalArgumentException();
        hb$setPriority(priority);
    }

    @PerCall
    public final void hb$setPriority(int priority) {
        this.priority = priority;
        Engine.setPriority(this, priority);
    }

    /** A group may cap the priority, and a virtual thread ignores it. */
    public final int getPriority() { return Engine.anyInt(MIN_PRIORITY, MAX_PRIORITY); }

    public final void setDaemon(boolean on) {
        if (started && Engine.anyBoolean()) throw new IllegalThreadStateException();
    }

    public void setContextClassLoader(ClassLoader loader) {
        contextLoader = loader;
        hasOwnLoader = true;
    }

    public ClassLoader getContextClassLoader() {
        return hasOwnLoader && Engine.anyBoolean() ? contextLoader : ClassLoader.getSystemClassLoader();
    }

    public final boolean isDaemon() { return Engine.anyBoolean(); }
    public final boolean isVirtual() { return Engine.anyBoolean(); }
    public final void setName(String name) {}
    public final String getName() { return Engine.anyString(); }
    public String toString() { return Engine.anyString(); }
    public long getId() { return threadId(); }
    public final long threadId() { return Engine.anyLong() >>> 1; }
    public final void checkAccess() {}
    public static void dumpStack() {}

    public static boolean holdsLock(Object monitor) {
        if (monitor == null) throw new NullPointerException();
        return Engine.holdsMonitor(monitor);
    }

    public static int activeCount() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public StackTraceElement[] getStackTrace() { return new Throwable().getStackTrace(); }
}
