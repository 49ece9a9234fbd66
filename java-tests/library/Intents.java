// args: --library
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Each way in which a class shows, or denies, that it is meant to be shared. */
public class Intents {
    @interface Immutable { }
    @interface NotThreadSafe { }

    public static class WithVolatile {
        private volatile boolean open;
        private int a;
        public void touch() { open = true; a++; } // expect data-race a
    }

    public static class WithAtomic {
        private final AtomicInteger calls = new AtomicInteger();
        private int b;
        public void touch() { b = calls.incrementAndGet(); } // expect data-race b
    }

    public static class WithLock {
        private final Lock lock = new ReentrantLock();
        private int c, guarded;
        public void touch() {
            lock.lock();
            try { guarded++; } finally { lock.unlock(); }
            c++; // expect data-race c
        }
    }

    @Immutable
    public static class NotQuiteImmutable {
        private int d;
        public void touch() { d++; } // expect data-race d
    }

    public abstract static class Base {
        private int e;
        protected Base() { }
        protected abstract int step();
        public synchronized void advance() { e += step(); } // expect data-race e
        public int position() { return e; } // expect data-race e
    }

    @NotThreadSafe
    public static class Denied {
        private volatile boolean open;
        private int f;
        public void touch() { open = true; f++; }
    }

    public static class LocksStaticStateOnly {
        private static int made;
        private int g;
        public void touch() { synchronized (LocksStaticStateOnly.class) { made++; } g++; }
    }
}
