import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Waiting for one task says nothing about another. */
public class WrongFuture {
    static int first, second;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Future<?> one = pool.submit(() -> { first = 1; });
        Future<?> two = pool.submit(() -> { second = 1; }); // expect data-race second
        one.get();
        int r = first + second; // expect values first = 1; values second = 0, 1
        pool.shutdown();
    }
}
