import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A scheduled task is ordered by its future, and a serial scheduler's tasks do not overlap. */
public class DelayedTask {
    static int x, ticks;

    public static void main(String[] args) throws Exception {
        ScheduledExecutorService pool = Executors.newSingleThreadScheduledExecutor();
        pool.scheduleAtFixedRate(() -> ticks++, 0, 1, TimeUnit.MILLISECONDS);
        pool.schedule(() -> { ticks = 0; return x = 5; }, 1, TimeUnit.MILLISECONDS).get();
        int r = x; // expect values x = 5
        pool.shutdown();
    }
}
