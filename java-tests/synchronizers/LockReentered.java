import java.util.concurrent.locks.ReentrantLock;

/** The inner unlock does not free a lock that was taken twice. */
public class LockReentered {
    static final ReentrantLock lock = new ReentrantLock();
    static int x;
    static void work() {
        lock.lock();
        lock.lock();
        lock.unlock();
        x++;
        lock.unlock();
    }

    public static void main(String[] args) throws Exception {
        new Thread(LockReentered::work).start();
        work();
    }
}
