import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** invokeAll waits for its own tasks, not for the rest of the pool. */
public class InvokeAllJoinsOnlyItsOwn {
    static int listed, earlier;
    static synchronized int bump() { return ++listed; }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.execute(() -> earlier = 1); // expect data-race earlier
        List<Callable<Integer>> tasks = new ArrayList<>();
        for (int i = 0; i < 3; i++) tasks.add(InvokeAllJoinsOnlyItsOwn::bump);
        pool.invokeAll(tasks);
        int r = listed + earlier; // expect values listed includes 3; values earlier = 0, 1
        pool.shutdown();
    }
}
