// args: --check illegal-monitor-state
import java.util.concurrent.locks.*;

/** Calls that need a lock, with and without it. */
public class LockNotHeld {
    private final Object monitor = new Object();
    private final ReentrantLock lock = new ReentrantLock(), other = new ReentrantLock();
    private final Condition ready = lock.newCondition();
    private final ReentrantReadWriteLock table = new ReentrantReadWriteLock();

    void wake() { monitor.notify(); }
    void wakeForAnyone() { monitor.notifyAll(); } // expect high illegal-monitor-state
    void enter() { lock.lock(); }
    void leave() { lock.unlock(); }

    void right(boolean wanted) throws InterruptedException {
        synchronized (monitor) {
            wake();
            wakeForAnyone();
            monitor.wait(1);
        }
        enter();
        try {
            ready.signalAll();
            ready.awaitNanos(1);
        } finally {
            leave();
        }
        if (lock.tryLock()) lock.unlock();
        boolean isLocked = wanted && lock.tryLock();
        if (isLocked) lock.unlock();
        if (lock.isHeldByCurrentThread()) lock.unlock();
    }

    void downgrade() {
        table.writeLock().lock();
        table.readLock().lock();
        table.writeLock().unlock();
        table.readLock().unlock();
    }

    synchronized void own() { notifyAll(); }

    void wrong(int which) throws InterruptedException {
        switch (which) {
            case 1 -> wakeForAnyone();
            case 2 -> { synchronized (lock) { ready.signal(); } } // expect high illegal-monitor-state
            case 3 -> { lock.lock(); ready.wait(); } // expect high illegal-monitor-state
            case 4 -> { other.lock(); ready.await(); } // expect high illegal-monitor-state
            case 5 -> { table.writeLock().lock(); table.readLock().unlock(); } // expect high illegal-monitor-state
            case 6 -> { other.lock(); new Thread(() -> other.unlock()).start(); } // expect high illegal-monitor-state
            case 7 -> { other.tryLock(); other.unlock(); } // expect low illegal-monitor-state
            case 8 -> {
                other.lock();
                other.unlock();
                other.unlock(); // expect high illegal-monitor-state
            }
            default -> {}
        }
    }

    public static void main(String[] args) throws InterruptedException {
        for (int i = 0; i < 2; i++) {
            LockNotHeld it = new LockNotHeld();
            it.right(args.length == 0);
            it.downgrade();
            it.own();
        }
        new LockNotHeld().wrong(args.length);
    }
}
