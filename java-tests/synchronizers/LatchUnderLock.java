import java.util.concurrent.CountDownLatch;

/** A wait with no timeout, under the monitor that the counting thread needs, never ends. */
public class LatchUnderLock {
    static final Object m = new Object();

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(1);
        new Thread(() -> { synchronized (m) { done.countDown(); } }).start(); // expect deadlock
        synchronized (m) {
            done.await(); // expect deadlock
        }
    }
}
