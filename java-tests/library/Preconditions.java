// args: --library
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Each way to ask the caller for a lock. Users keep to it. */
public class Preconditions {
    private static final Object GLOBAL = new Object();
    private static final boolean CHECKED = Preconditions.class.desiredAssertionStatus();
    private static int a, b;
    private final Object monitor = new Object();
    private final ReentrantLock lock = new ReentrantLock();
    private final ReentrantReadWriteLock views = new ReentrantReadWriteLock();
    private int c, d, e, f;

    public static synchronized void addA() { a++; }
    public static void addALocked() { assert Thread.holdsLock(Preconditions.class); a++; }
    public static void addBLocked() { assert Thread.holdsLock(GLOBAL) : "b is " + b; b++; }

    public synchronized int c() { return c; }
    public void thrown() { if (!Thread.holdsLock(this)) throw new IllegalStateException(); c++; }
    public void conjunction(int by) { assert by > 0 && Thread.holdsLock(this); c += by; }
    public void switched() { if (CHECKED && !Thread.holdsLock(this)) throw new AssertionError(); c++; }
    public static void ofArgument(Preconditions it) { assert Thread.holdsLock(it); it.c++; }

    public int d() { synchronized (monitor) { return d; } }
    public void byHelper() { checkHeld(monitor()); d++; }
    public void byPredicate() { assert isHeld(); d++; }
    public void byAssertingPredicate() { assert assertHeld(); d++; }
    public void byCheck() { require(Thread.holdsLock(monitor), "no lock"); d++; }

    public int e() { lock.lock(); try { return e; } finally { lock.unlock(); } }
    public void held() { assert lock.isHeldByCurrentThread(); e++; }
    public void counted() { assert lock.getHoldCount() > 0; e++; }

    public void written() { assert views.isWriteLockedByCurrentThread(); f++; }
    public void writtenByHalf() { assert views.writeLock().isHeldByCurrentThread(); f++; }
    public int read() { assert views.getReadHoldCount() != 0; return f; }

    public java.util.function.Consumer<String> bridged() { return new Bridged(); }

    private class Bridged implements java.util.function.Consumer<String> {
        public void accept(String text) { assert Thread.holdsLock(Preconditions.this); c++; }
    }

    public static class Base {
        protected volatile boolean open;

        public void step() {}
    }

    public static class Strict extends Base {
        private int steps;

        @Override public void step() { assert Thread.holdsLock(this); steps++; }
    }

    public class Inner {
        public void ofOuter() { assert Thread.holdsLock(Preconditions.this); c++; }
    }

    private Object monitor() { return monitor; }
    private boolean isHeld() { return Thread.holdsLock(monitor); }
    private boolean assertHeld() { assert isHeld(); return true; }
    private static void checkHeld(Object it) { if (!Thread.holdsLock(it)) throw new IllegalStateException("" + it); }
    private static void require(boolean holds, String message) { if (!holds) throw new IllegalStateException(message); }
}
