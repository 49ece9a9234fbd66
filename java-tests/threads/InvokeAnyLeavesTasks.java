import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The tasks that lose may still run after invokeAny returns. */
public class InvokeAnyLeavesTasks {
    static int slow;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        List<Callable<Integer>> tasks = List.of(() -> 0, () -> slow = 1); // expect data-race slow
        pool.invokeAny(tasks);
        int r = slow; // expect values slow = 0, 1; data-race slow
        pool.shutdown();
    }
}
