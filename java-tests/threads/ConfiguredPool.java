import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A pool made by its constructor orders a task with its caller too. */
public class ConfiguredPool {
    static int in, out;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = new ThreadPoolExecutor(2, 4, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
        in = 3;
        pool.submit(() -> { out = in; }).get(); // expect values in = 3
        int r = out; // expect values out = 3
        pool.shutdown();
    }
}
