// args: --scheduler realtime --check deadlock
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A pool's worker does not have the priority of the thread that submits a task. */
public class PoolTaskHasAnyPriority {
    static int glob;

    public static void main(String[] args) {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Thread.currentThread().setPriority(1);
        pool.execute(() -> { Thread.yield(); glob = -100; });
        Thread.currentThread().setPriority(3);
        glob = 100;
        int seen = glob; // expect values glob = -100, 100
        pool.shutdown();
    }
}
