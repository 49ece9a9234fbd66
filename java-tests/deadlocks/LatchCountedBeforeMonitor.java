import java.util.concurrent.CountDownLatch;

/** The count-down comes before the monitor is asked for, so the waiter gets on. */
public class LatchCountedBeforeMonitor {
    static final Object m = new Object();

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(1);
        new Thread(() -> {
            done.countDown();
            synchronized (m) { }
        }).start();
        synchronized (m) { done.await(); }
    }
}
