import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The caller waits for a task that needs the caller's monitor. */
public class FutureGetHoldingMonitor {
    static final Object m = new Object();

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        synchronized (m) {
            pool.submit(() -> { synchronized (m) { } }).get(); // expect deadlock
        }
    }
}
