import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Futures that are kept in a list and all awaited order every task. */
public class FuturesInAList {
    static int count;
    static synchronized void bump() { count++; }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        List<Future<?>> futures = new ArrayList<>();
        for (int i = 0; i < 4; i++) futures.add(pool.submit(FuturesInAList::bump));
        for (Future<?> future : futures) future.get();
        int r = count; // expect values count includes 4
        pool.shutdown();
    }
}
