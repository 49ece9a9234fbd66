import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A full pool of one may run a task in its caller, beside the worker. */
public class CallerRunsRejected {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = new ThreadPoolExecutor(
                1, 1, 1, TimeUnit.SECONDS, new ArrayBlockingQueue<>(1), new ThreadPoolExecutor.CallerRunsPolicy());
        for (int i = 0; i < 8; i++) pool.execute(() -> x++); // expect data-race x
        pool.shutdown();
    }
}
