import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** After a downgrade a thread may read but not write. */
public class ReadWriteDowngrade {
    static final ReadWriteLock lock = new ReentrantReadWriteLock();
    static int value, uses;
    static void work() {
        lock.writeLock().lock();
        value++;
        lock.readLock().lock();
        lock.writeLock().unlock();
        int r = value; // expect values value includes 1, 2
        uses++; // expect data-race uses
        lock.readLock().unlock();
    }
    static void look() {
        lock.readLock().lock();
        int r = uses; // expect data-race uses
        lock.readLock().unlock();
    }

    public static void main(String[] args) throws Exception {
        new Thread(ReadWriteDowngrade::work).start();
        new Thread(ReadWriteDowngrade::look).start();
        work();
    }
}
