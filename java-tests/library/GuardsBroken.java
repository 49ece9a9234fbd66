import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** An annotation is checked even where no second thread makes a race of the breach. */
public class GuardsBroken {
    @interface GuardedBy { String value(); }

    private final Object lock = new Object(), other = new Object();
    private final ReadWriteLock views = new ReentrantReadWriteLock();

    @GuardedBy("lock") private int bare, wrong, right, delegated;
    @GuardedBy("views") private int underReadLock;
    @GuardedBy("GuardsBroken.class") private static int global;

    @GuardedBy("lock") private void step() { delegated++; }

    synchronized void run() {
        bare++; // expect data-race bare
        synchronized (other) { wrong++; } // expect data-race wrong
        synchronized (lock) { right++; step(); }
        step(); // expect data-race step
        global++; // expect data-race global
        views.readLock().lock();
        underReadLock = 1; // expect data-race underReadLock
        views.readLock().unlock();
    }

    static GuardsBroken instance;

    public static void main(String[] args) {
        instance = new GuardsBroken();
        instance.run();
    }
}
