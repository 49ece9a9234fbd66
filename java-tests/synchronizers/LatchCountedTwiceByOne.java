import java.util.concurrent.CountDownLatch;

/** One thread that counts twice opens the latch without the other. */
public class LatchCountedTwiceByOne {
    static int x;

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(2);
        new Thread(() -> { done.countDown(); done.countDown(); }).start();
        new Thread(() -> { x = 1; done.countDown(); }).start(); // expect data-race x
        done.await();
        int r = x; // expect values x = 0, 1; data-race x
    }
}
