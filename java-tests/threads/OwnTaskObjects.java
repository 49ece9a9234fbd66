import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Each task works on its own object, unless one object is submitted again. */
public class OwnTaskObjects {
    static class Own implements Callable<Integer> { int steps; public Integer call() { return ++steps; } }
    static class Common implements Runnable { int calls; public void run() { calls++; } } // expect data-race calls

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Common common = new Common();
        for (int i = 0; i < 4; i++) {
            pool.submit(new Own());
            pool.execute(common);
        }
        pool.shutdown();
    }
}
