import java.util.concurrent.CountDownLatch;

/** A worker that counts in try and again in finally opens the latch alone. */
public class LatchInTryAndFinally {
    static int x;

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(2);
        new Thread(() -> { try { done.countDown(); } finally { done.countDown(); } }).start();
        new Thread(() -> { x = 1; done.countDown(); }).start(); // expect data-race x
        done.await();
        int r = x; // expect values x = 0, 1; data-race x
    }
}
