import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** Testing and then setting the state lets two threads in. */
public class QueuedMutexNotAtomic {
    static class Mutex extends AbstractQueuedSynchronizer {
        @Override protected boolean tryAcquire(int ignored) {
            if (getState() != 0) return false;
            setState(1);
            return true;
        }
        @Override protected boolean tryRelease(int ignored) { setState(0); return true; }
    }
    static final Mutex mutex = new Mutex();
    static int x;
    static void work() {
        mutex.acquire(1);
        x++; // expect data-race x
        mutex.release(1);
    }

    public static void main(String[] args) throws Exception {
        new Thread(QueuedMutexNotAtomic::work).start();
        work();
    }
}
