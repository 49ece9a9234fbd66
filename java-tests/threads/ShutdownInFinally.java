import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The usual way to end a pool does not undo what its futures ordered. */
public class ShutdownInFinally {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            pool.submit(() -> { x = 1; }).get();
            int r = x; // expect values x = 1
        } finally {
            pool.shutdownNow();
        }
    }
}
