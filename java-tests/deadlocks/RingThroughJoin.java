import java.util.concurrent.locks.ReentrantLock;

/** A cycle of a monitor, a lock and a join. */
public class RingThroughJoin {
    static final Object m = new Object();
    static final ReentrantLock lock = new ReentrantLock();

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            lock.lock();
            synchronized (m) { } // expect deadlock
            lock.unlock();
        }).start();
        Thread joined = new Thread(() -> { lock.lock(); lock.unlock(); }); // expect deadlock
        joined.start();
        Thread.sleep(20);
        synchronized (m) { joined.join(); } // expect deadlock
    }
}
