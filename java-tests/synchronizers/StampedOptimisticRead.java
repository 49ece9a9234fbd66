import java.util.concurrent.locks.StampedLock;

/** An optimistic read overlaps the writer, and may see its half-done work. */
public class StampedOptimisticRead {
    static final StampedLock lock = new StampedLock();
    static int x;

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            long stamp = lock.writeLock();
            try { x = 1; x = 2; } finally { lock.unlockWrite(stamp); } // expect data-race x
        }).start();
        long stamp = lock.tryOptimisticRead();
        int r = x; // expect values x = 0..2; data-race x
        lock.validate(stamp);
    }
}
