import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Termination does not cover a thread that a task has started. */
public class TaskStartsThread {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.execute(() -> new Thread(() -> x = 1).start()); // expect data-race x
        pool.shutdown();
        if (pool.awaitTermination(1, TimeUnit.SECONDS)) {
            int r = x; // expect values x = 0, 1; data-race x
        }
    }
}
