import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A get that times out orders nothing. */
public class FutureTimeout {
    static int awaited, abandoned;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Future<?> task = pool.submit(() -> { awaited = 1; abandoned = 1; }); // expect data-race abandoned
        try {
            task.get(1, TimeUnit.MILLISECONDS);
            int r = awaited; // expect values awaited = 1
        } catch (TimeoutException e) {
            int s = abandoned; // expect values abandoned = 0, 1; data-race abandoned
        }
        pool.shutdown();
    }
}
