import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A pool that overrides execute sees what is submitted, and its futures still order. */
public class PoolWrapsTasks {
    static volatile int wrapped;
    static int x;
    static class Wrapping extends ThreadPoolExecutor {
        Wrapping() { super(2, 2, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>()); }
        @Override public void execute(Runnable task) { super.execute(() -> { wrapped = 1; task.run(); }); }
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = new Wrapping();
        pool.submit(() -> { x = 1; }).get();
        int r = x + wrapped; // expect values x = 1; values wrapped includes 1
        pool.shutdown();
    }
}
