import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Polling futures under the monitor that their tasks need is no deadlock. */
public class PollingUnderLock {
    static final Object m = new Object();

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Future<?> submitted = pool.submit(() -> { synchronized (m) { } });
        FutureTask<Integer> own = new FutureTask<>(() -> { synchronized (m) { return 1; } });
        CountDownLatch latch = new CountDownLatch(1);
        new Thread(own).start();
        new Thread(() -> { synchronized (m) { latch.countDown(); } }).start();
        synchronized (m) {
            submitted.isDone();
            own.isDone();
            latch.await(1, TimeUnit.MILLISECONDS);
            pool.shutdown();
            pool.awaitTermination(1, TimeUnit.MILLISECONDS);
        }
    }
}
