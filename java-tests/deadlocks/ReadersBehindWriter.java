import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A waiting writer keeps new readers out, so read locks in opposite orders can deadlock. */
public class ReadersBehindWriter {
    static final Object m = new Object();
    static final ReadWriteLock lock = new ReentrantReadWriteLock();

    public static void main(String[] args) {
        new Thread(() -> { lock.writeLock().lock(); lock.writeLock().unlock(); }).start();
        new Thread(() -> {
            synchronized (m) { lock.readLock().lock(); lock.readLock().unlock(); } // expect deadlock
        }).start();
        lock.readLock().lock();
        synchronized (m) { } // expect deadlock
        lock.readLock().unlock();
    }
}
