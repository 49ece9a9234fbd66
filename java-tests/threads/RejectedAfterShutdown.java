import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;

/** A pool that is shut down refuses tasks. */
public class RejectedAfterShutdown {
    static int rejected;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.shutdown();
        try { pool.execute(() -> { }); } catch (RejectedExecutionException e) { rejected = 1; }
        int r = rejected; // expect values rejected includes 1
    }
}
