package hb;

import java.util.concurrent.ThreadFactory;

/** What the builders of platform and of virtual threads share. A builder serves as its own factory. */
public abstract class ThreadBuilder implements ThreadFactory {
    @Quiet Thread.UncaughtExceptionHandler handler;
    @Quiet ThreadGroup group;
    /** Zero if it is inherited. */
    @Quiet int priority;

    @PerCall
    public Thread unstarted(Runnable task) {
        Thread thread = new Thread(group, task);
        if (handler != null) thread.setUncaughtExceptionHandler(handler);
        if (priority != 0) thread.setPriority(priority);
        return thread;
    }

    @PerCall
    public Thread start(Runnable task) {
        Thread thread = unstarted(task);
        thread.start();
        return thread;
    }

    @PerCall public Thread newThread(Runnable task) { return unstarted(task); }
    public ThreadFactory factory() { return this; }

    public static final class Platform extends ThreadBuilder implements Thread.Builder.OfPlatform {
        public Platform name(String name) { return this; }
        public Platform name(String prefix, long start) { return this; }
        public Platform inheritInheritableThreadLocals(boolean inherit) { return this; }
        public Platform daemon(boolean on) { return this; }
        public Platform daemon() { return this; }
        public Platform stackSize(long bytes) { return this; }

        public Platform uncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {
            this.handler = handler;
            return this;
        }

        public Platform group(ThreadGroup group) {
            this.group = group;
            return this;
        }

        public Platform priority(int priority) {
            this.priority = priority;
            return this;
        }
    }

    public static final class Virtual extends ThreadBuilder implements Thread.Builder.OfVirtual {
        public Virtual name(String name) { return this; }
        public Virtual name(String prefix, long start) { return this; }
        public Virtual inheritInheritableThreadLocals(boolean inherit) { return this; }

        public Virtual uncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {
            this.handler = handler;
            return this;
        }
    }
}
