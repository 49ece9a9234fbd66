import java.util.concurrent.CountDownLatch;

/** A count-down on either branch orders what precedes it, and nothing after it. */
public class LatchOnEitherBranch {
    static int before, after;

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(1);
        new Thread(() -> {
            before = 1;
            if (System.nanoTime() % 2 == 0) {
                done.countDown();
            } else {
                done.countDown();
                after = 1; // expect data-race after
            }
        }).start();
        done.await();
        int r = before; // expect values before = 1
        int s = after; // expect values after = 0, 1; data-race after
    }
}
