import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A task that nobody cancels has ended when it is done. */
public class FutureIsDone {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Future<?> task = pool.submit(() -> { x = 1; });
        while (!task.isDone()) Thread.yield();
        int r = x; // expect values x = 1
        pool.shutdown();
    }
}
