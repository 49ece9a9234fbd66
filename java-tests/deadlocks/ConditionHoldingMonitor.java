import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** A condition releases its lock, but not the monitor that the signaller needs. */
public class ConditionHoldingMonitor {
    static final Object m = new Object();
    static final ReentrantLock lock = new ReentrantLock();
    static final Condition changed = lock.newCondition();
    static boolean ready;

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            synchronized (m) { } // expect deadlock
            lock.lock();
            ready = true;
            changed.signalAll();
            lock.unlock();
        }).start();
        Thread.sleep(20);
        synchronized (m) {
            lock.lock();
            while (!ready) changed.awaitUninterruptibly(); // expect deadlock
            lock.unlock();
        }
    }
}
