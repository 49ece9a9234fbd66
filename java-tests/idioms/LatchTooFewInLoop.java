import java.util.concurrent.CountDownLatch;

/** One worker more than the latch counts may still be at work. */
public class LatchTooFewInLoop {
    static int count;
    static synchronized void bump() { count++; }

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(4);
        for (int i = 0; i <= 4; i++) new Thread(() -> { bump(); done.countDown(); }).start();
        done.await();
        int r = count; // expect data-race count
    }
}
