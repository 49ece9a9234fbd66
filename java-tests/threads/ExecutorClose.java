// requires: java 21
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Closing an executor waits for its tasks, which overlap until then. */
public class ExecutorClose {
    static int result, shared;

    public static void main(String[] args) throws Exception {
        try (ExecutorService pool = Executors.newVirtualThreadPerTaskExecutor()) {
            pool.submit(() -> { result = 1; shared++; }); // expect data-race shared
            pool.submit(() -> shared++);
        }
        int r = result; // expect values result includes 1
    }
}
