import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A task of a serial pool that waits for a later one waits forever. */
public class SerialPoolWaitsForItself {
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.submit(() -> pool.submit(() -> 1).get()); // expect deadlock
    }
}
