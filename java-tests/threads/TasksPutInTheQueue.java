import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Workers that were started early run what is put straight into their queue. */
public class TasksPutInTheQueue {
    static int x;

    public static void main(String[] args) throws Exception {
        BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
        ThreadPoolExecutor pool = new ThreadPoolExecutor(1, 1, 1, TimeUnit.SECONDS, queue);
        pool.prestartAllCoreThreads();
        queue.add(() -> x = 1); // expect data-race x
        int r = x; // expect values x = 0, 1
        pool.shutdown();
    }
}
