import java.util.concurrent.locks.ReentrantLock;

/** A method that releases its caller's lock does not hold it when it takes another. */
public class LockReleasedByCallee {
    static final ReentrantLock a = new ReentrantLock(), b = new ReentrantLock();

    static void handOver() {
        a.unlock();
        b.lock(); // known false alarm: deadlock
    }

    public static void main(String[] args) {
        new Thread(() -> { b.lock(); a.lock(); a.unlock(); b.unlock(); }).start();
        a.lock();
        handOver();
        b.unlock();
    }
}
