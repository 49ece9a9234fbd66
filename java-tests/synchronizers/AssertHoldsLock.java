// args: --check assertion
import java.util.concurrent.locks.ReentrantLock;

/** An assertion that the lock is held is proved where it is, and only there. */
public class AssertHoldsLock {
    static final Object m = new Object();
    static final ReentrantLock lock = new ReentrantLock();

    public static void main(String[] args) throws Exception {
        synchronized (m) { assert Thread.holdsLock(m); }
        lock.lock();
        assert lock.isHeldByCurrentThread();
        lock.unlock();
        assert lock.isHeldByCurrentThread(); // expect assertion
    }
}
