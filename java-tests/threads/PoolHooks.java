import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The hooks around tasks run on the workers; terminated runs after them all. */
public class PoolHooks {
    static int started, finished, closed;
    static class Counting extends ThreadPoolExecutor {
        Counting() { super(2, 2, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>()); }
        @Override protected void beforeExecute(Thread t, Runnable r) { started++; } // expect data-race started
        @Override protected synchronized void afterExecute(Runnable r, Throwable e) { finished++; }
        @Override protected void terminated() { closed = finished; } // expect values finished includes 2
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = new Counting();
        pool.execute(() -> { });
        pool.execute(() -> { });
        pool.shutdown();
        if (pool.awaitTermination(1, TimeUnit.SECONDS)) {
            int r = closed; // expect values closed includes 2
        }
    }
}
