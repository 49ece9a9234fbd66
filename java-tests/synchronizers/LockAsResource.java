import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A wrapper frees the lock at the end of try-with-resources. */
public class LockAsResource {
    static class Held implements AutoCloseable {
        final Lock lock;
        Held(Lock lock) { this.lock = lock; lock.lock(); }
        @Override public void close() { lock.unlock(); }
    }
    static final Lock lock = new ReentrantLock();
    static int inside, outside;
    static void work() {
        try (Held held = new Held(lock)) { inside++; }
        outside++; // expect data-race outside
    }

    public static void main(String[] args) throws Exception {
        new Thread(LockAsResource::work).start();
        work();
    }
}
