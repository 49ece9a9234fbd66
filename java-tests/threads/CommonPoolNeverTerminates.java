import java.util.concurrent.ForkJoinPool;

/** Shutting down the common pool waits for nothing. */
public class CommonPoolNeverTerminates {
    static int x;

    public static void main(String[] args) throws Exception {
        ForkJoinPool pool = ForkJoinPool.commonPool();
        pool.execute(() -> x = 1); // expect data-race x
        pool.shutdown();
        int r = x; // expect values x = 0, 1
    }
}
