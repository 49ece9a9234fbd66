import java.util.concurrent.CountDownLatch;

/** The thread that would count down needs the monitor that the waiter holds. */
public class LatchHoldingMonitor {
    static final Object m = new Object();

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(1);
        new Thread(() -> {
            synchronized (m) { } // expect deadlock
            done.countDown();
        }).start();
        Thread.sleep(20);
        synchronized (m) { done.await(); } // expect deadlock
    }
}
