import java.util.concurrent.locks.StampedLock;

/** A read stamp that was converted guards a write. */
public class StampedUpgrade {
    static final StampedLock lock = new StampedLock();
    static int x;
    static void work() {
        long stamp = lock.readLock();
        long write = lock.tryConvertToWriteLock(stamp);
        if (write != 0) {
            x++;
            lock.unlock(write);
        } else {
            lock.unlock(stamp);
        }
    }

    public static void main(String[] args) throws Exception {
        new Thread(StampedUpgrade::work).start();
        work();
    }
}
