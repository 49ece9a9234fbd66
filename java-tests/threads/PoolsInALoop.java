import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The end of one pool of a loop says nothing about the others. */
public class PoolsInALoop {
    static int x;

    public static void main(String[] args) throws Exception {
        ExecutorService last = null;
        for (int i = 0; i < 2; i++) {
            last = Executors.newSingleThreadExecutor();
            last.execute(() -> x++); // expect data-race x
            last.shutdown();
        }
        last.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
        int r = x; // expect data-race x
    }
}
