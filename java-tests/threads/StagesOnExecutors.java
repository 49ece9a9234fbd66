import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A stage runs on the executor that it is given, be it a pool or the user's own. */
public class StagesOnExecutors {
    static int pooled, custom;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Executor own = task -> new Thread(task).start();
        CompletableFuture.runAsync(() -> pooled = 1, pool).thenRunAsync(() -> custom = pooled, own).get(); // expect values pooled = 1
        int r = custom; // expect values custom includes 1
        pool.shutdown();
    }
}
