import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The halves of an object's lock guard it, but kept in two fields they are not known to belong together. */
public class ReadWriteHalvesInFields {
    static class Cache {
        final ReadWriteLock lock = new ReentrantReadWriteLock();
        final Lock read = lock.readLock(), write = lock.writeLock();
        int value;
        int get() {
            read.lock();
            try { return value; } finally { read.unlock(); } // expect values value includes 0, 1
        }
        void set() {
            write.lock();
            try { value = 1; } finally { write.unlock(); }
        }
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 2; i++) {
            Cache cache = new Cache();
            new Thread(cache::set).start();
            cache.get();
        }
    }
}
