import java.util.concurrent.Semaphore;

/** A stray release makes a second permit, and the lock is gone. */
public class SemaphoreExtraRelease {
    static final Semaphore mutex = new Semaphore(1);
    static int x;
    static void work() {
        mutex.acquireUninterruptibly();
        try { x++; } finally { mutex.release(); } // expect data-race x
    }

    public static void main(String[] args) throws Exception {
        mutex.release();
        new Thread(SemaphoreExtraRelease::work).start();
        work();
    }
}
