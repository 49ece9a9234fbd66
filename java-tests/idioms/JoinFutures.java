import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Every future is in the list, and each is waited for. */
public class JoinFutures {
    static int count;
    static synchronized void bump() { count++; }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        List<Future<?>> futures = new ArrayList<>();
        for (int i = 0; i < 4 + args.length; i++) futures.add(pool.submit(JoinFutures::bump));
        for (int i = 0; i < futures.size(); i++) futures.get(i).get();
        int r = count; // expect values count includes 4
        pool.shutdown();
    }
}
