// known false alarm: data-race x
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A serial pool runs tasks in order, but the model knows only that they do not overlap. */
public class SerialPoolKeepsOrder {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.execute(() -> x = 1);
        pool.submit(() -> { }).get();
        int r = x; // expect values x includes 1
        pool.shutdown();
    }
}
