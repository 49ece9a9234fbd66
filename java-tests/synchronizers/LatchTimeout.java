import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A timed await orders only where it returned true. */
public class LatchTimeout {
    static int reached, expired;

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(1);
        new Thread(() -> { reached = 1; expired = 1; done.countDown(); }).start(); // expect data-race expired
        if (done.await(1, TimeUnit.MILLISECONDS)) {
            int r = reached; // expect values reached = 1
        } else {
            int s = expired; // expect values expired = 0, 1; data-race expired
        }
    }
}
