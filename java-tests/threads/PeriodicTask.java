import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs of one periodic task never overlap, even in a wide pool; two tasks do. */
public class PeriodicTask {
    static int own, common;

    public static void main(String[] args) throws Exception {
        ScheduledExecutorService pool = Executors.newScheduledThreadPool(4);
        pool.scheduleAtFixedRate(() -> { own++; common++; }, 0, 1, TimeUnit.MILLISECONDS); // expect data-race common
        pool.scheduleWithFixedDelay(() -> common++, 0, 1, TimeUnit.MILLISECONDS);
        Thread.sleep(10);
        pool.shutdown();
    }
}
