import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** A mutex built on the queued synchronizer is a lock. */
public class QueuedMutex {
    static class Mutex extends AbstractQueuedSynchronizer {
        @Override protected boolean tryAcquire(int ignored) { return compareAndSetState(0, 1); }
        @Override protected boolean tryRelease(int ignored) { setState(0); return true; }
    }
    static final Mutex mutex = new Mutex();
    static int inside, outside;
    static void work() {
        mutex.acquire(1);
        inside++;
        mutex.release(1);
        outside++; // expect data-race outside
    }

    public static void main(String[] args) throws Exception {
        new Thread(QueuedMutex::work).start();
        work();
    }
}
