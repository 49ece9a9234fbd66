import java.util.concurrent.locks.StampedLock;

/** A stamped lock's readers exclude its writer and not each other. */
public class StampedModes {
    static final StampedLock lock = new StampedLock();
    static int value, hits;
    static void read() {
        long stamp = lock.readLock();
        try {
            int r = value; // expect values value includes 0, 2
            hits++; // expect data-race hits
        } finally { lock.unlockRead(stamp); }
    }

    public static void main(String[] args) throws Exception {
        new Thread(StampedModes::read).start();
        new Thread(StampedModes::read).start();
        long stamp = lock.writeLock();
        try { value = 2; } finally { lock.unlockWrite(stamp); }
    }
}
