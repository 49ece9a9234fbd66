import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A cancelled task is done, and may be running all the same. */
public class CancelledFutureStillRuns {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Future<?> task = pool.submit(() -> { x = 1; }); // expect data-race x
        task.cancel(false);
        if (task.isDone()) {
            int r = x; // expect values x = 0, 1; data-race x
        }
        pool.shutdown();
    }
}
