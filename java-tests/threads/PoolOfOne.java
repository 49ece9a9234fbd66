import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;

/** A fixed pool of one is serial until it is widened. */
public class PoolOfOne {
    static int narrow, widened;

    public static void main(String[] args) throws Exception {
        ExecutorService one = Executors.newFixedThreadPool(1);
        ThreadPoolExecutor grown = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
        grown.setMaximumPoolSize(2);
        grown.setCorePoolSize(2);
        for (int i = 0; i < 4; i++) {
            one.execute(() -> narrow++);
            grown.execute(() -> widened++); // expect data-race widened
        }
        one.shutdown();
        grown.shutdown();
    }
}
