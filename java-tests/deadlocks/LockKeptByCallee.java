import java.util.concurrent.locks.ReentrantLock;

/** A lock that a method takes and returns with is held by its caller. */
public class LockKeptByCallee {
    static final ReentrantLock a = new ReentrantLock(), b = new ReentrantLock();

    static void take(ReentrantLock lock) { lock.lock(); } // expect deadlock

    static void both(ReentrantLock first, ReentrantLock second) {
        take(first);
        take(second);
        second.unlock();
        first.unlock();
    }

    public static void main(String[] args) {
        new Thread(() -> both(a, b)).start();
        both(b, a);
    }
}
