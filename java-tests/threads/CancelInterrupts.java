import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Cancelling a task may interrupt it. */
public class CancelInterrupts {
    static volatile int woken;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Future<?> task = pool.submit(() -> {
            try { Thread.sleep(10_000); } catch (InterruptedException e) { woken = 1; }
        });
        Thread.sleep(10);
        task.cancel(true);
        Thread.sleep(10);
        int r = woken; // expect values woken = 0, 1
        pool.shutdown();
    }
}
