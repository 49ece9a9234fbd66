// args: --library
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Tests of a lock that ask nothing of the caller, and callers in the library that break a precondition. */
public class PreconditionsBroken {
    private final Object other = new Object();
    private final ReentrantLock lock = new ReentrantLock();
    private final ReentrantReadWriteLock views = new ReentrantReadWriteLock();
    private int a, b, c, d, e, f, g, h, i, j, k, l, m;

    public void aLocked() { assert Thread.holdsLock(this); a++; } // expect data-race a
    public void forgetsTheLock() { aLocked(); }

    public void bLocked() { assert Thread.holdsLock(this); b++; } // expect data-race b
    public int onlyCalledWithTheLock() { return b; } // expect data-race b

    public void negated() { assert !Thread.holdsLock(this); c++; } // expect data-race c
    public void either() { assert Thread.holdsLock(this) || Thread.holdsLock(other); d++; } // expect data-race d
    public void sometimes(boolean strict) { if (strict) assert Thread.holdsLock(this); e++; } // expect data-race e

    public void caught() {
        try { check(); } catch (IllegalStateException ignored) {}
        f++; // expect data-race f
    }

    public void ownMonitor() {
        synchronized (this) { check(); }
        g++; // expect data-race g
    }

    public void ownLock() {
        enter();
        try { assert lock.isHeldByCurrentThread(); } finally { lock.unlock(); }
        h++; // expect data-race h
    }

    public void underReadLock() { assert views.getReadHoldCount() > 0; i++; } // expect data-race i
    public void alwaysTrue() { assert lock.getHoldCount() >= 0; j++; } // expect data-race j

    public void asksALockedQuery() { if (isFullLocked()) k = 0; else k++; } // expect data-race k
    public void wrongLock(PreconditionsBroken peer) { assert Thread.holdsLock(peer); l++; } // expect data-race l
    public void overridable() { hook(); m++; } // expect data-race m

    protected void hook() { assert Thread.holdsLock(this); }
    private synchronized boolean isFull() { return isFullLocked(); }
    private boolean isFullLocked() { assert Thread.holdsLock(this); return k > 9; }
    private void check() { if (!Thread.holdsLock(this)) throw new IllegalStateException(); }
    private void enter() { lock.lock(); }

    public static class Lenient extends PreconditionsBroken {
        private int n;

        @Override protected void hook() {}
        @Override public void bLocked() { n++; } // expect data-race n
    }
}
