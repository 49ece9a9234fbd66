import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The only writer is one of the two readers, so nobody queues between them. */
public class ReadersWithoutWriter {
    static final Object m = new Object();
    static final ReadWriteLock lock = new ReentrantReadWriteLock();

    public static void main(String[] args) {
        new Thread(() -> { synchronized (m) { lock.readLock().lock(); lock.readLock().unlock(); } }).start();
        lock.writeLock().lock();
        lock.writeLock().unlock();
        lock.readLock().lock();
        synchronized (m) { }
        lock.readLock().unlock();
    }
}
