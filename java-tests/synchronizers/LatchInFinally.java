import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Workers that count down in finally are ordered, whether or not they throw. */
public class LatchInFinally {
    static int count;
    static synchronized void bump() {
        if (++count == 2) throw new IllegalStateException();
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        CountDownLatch done = new CountDownLatch(3);
        for (int i = 0; i < 3; i++) pool.submit(() -> { try { bump(); } finally { done.countDown(); } });
        done.await();
        int r = count; // expect values count includes 3
        pool.shutdown();
    }
}
