import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** An await splits its section in two. */
public class ConditionReleasesLock {
    static final Lock lock = new ReentrantLock();
    static final Condition changed = lock.newCondition();
    static int x;

    public static void main(String[] args) throws Exception {
        lock.lock();
        try {
            new Thread(() -> {
                lock.lock();
                try { x = 2; changed.signal(); } finally { lock.unlock(); }
            }).start();
            x = 1;
            changed.await(20, TimeUnit.MILLISECONDS);
            int r = x; // expect values x = 1, 2
        } finally { lock.unlock(); }
    }
}
