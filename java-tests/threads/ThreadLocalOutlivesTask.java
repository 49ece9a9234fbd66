import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A pool's worker carries its thread-local values from one task to the next. */
public class ThreadLocalOutlivesTask {
    static class Box { int size = 4; }
    static final ThreadLocal<Box> local = new ThreadLocal<>();

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.submit(() -> local.set(new Box())).get();
        pool.submit(() -> {
            Box box = local.get();
            return box == null ? 0 : box.size; // expect values size includes 4
        }).get();
        pool.shutdown();
    }
}
