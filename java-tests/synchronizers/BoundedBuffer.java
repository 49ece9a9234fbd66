import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The classic buffer on two conditions has no race. */
public class BoundedBuffer {
    static class Buffer {
        final Lock lock = new ReentrantLock();
        final Condition notFull = lock.newCondition(), notEmpty = lock.newCondition();
        int item;
        boolean full;
        void put(int value) {
            lock.lock();
            try {
                while (full) notFull.awaitUninterruptibly();
                item = value;
                full = true;
                notEmpty.signal();
            } finally { lock.unlock(); }
        }
        int take() throws InterruptedException {
            lock.lock();
            try {
                while (!full) notEmpty.await();
                full = false;
                notFull.signal();
                return item; // expect values item includes 5
            } finally { lock.unlock(); }
        }
    }

    public static void main(String[] args) throws Exception {
        Buffer buffer = new Buffer();
        new Thread(() -> { for (int i = 0; i < 3; i++) buffer.put(5); }).start();
        for (int i = 0; i < 3; i++) buffer.take();
    }
}
