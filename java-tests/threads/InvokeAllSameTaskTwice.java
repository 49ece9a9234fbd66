import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A task that is listed twice runs beside itself. */
public class InvokeAllSameTaskTwice {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Callable<Integer> task = () -> x++; // expect data-race x
        pool.invokeAll(List.of(task, task));
        pool.shutdown();
    }
}
