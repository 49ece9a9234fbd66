import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The lock is held after the call returns, and not after it throws. */
public class LockInterruptibly {
    static final Lock lock = new ReentrantLock();
    static int held, interrupted;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> {
            try {
                lock.lockInterruptibly();
                try { held++; } finally { lock.unlock(); }
            } catch (InterruptedException e) {
                interrupted++; // expect data-race interrupted
            }
        });
        t.start();
        t.interrupt();
        lock.lock();
        try { held++; interrupted++; } finally { lock.unlock(); }
    }
}
