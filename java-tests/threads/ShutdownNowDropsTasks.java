import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** After shutdownNow a task may never have run. */
public class ShutdownNowDropsTasks {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.execute(() -> x = 1);
        pool.shutdownNow();
        if (pool.awaitTermination(1, TimeUnit.SECONDS)) {
            int r = x; // expect values x = 0, 1
        }
    }
}
