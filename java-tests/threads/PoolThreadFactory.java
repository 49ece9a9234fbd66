import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Tasks run on the factory's threads, whose own code runs too. */
public class PoolThreadFactory {
    static volatile int prepared;
    static class Worker extends Thread {
        final int tag;
        Worker(Runnable loop, int tag) { super(loop); this.tag = tag; }
        @Override public void run() { prepared = 1; super.run(); }
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2, loop -> new Worker(loop, 9));
        pool.submit(() -> ((Worker) Thread.currentThread()).tag).get(); // expect values tag includes 9
        int r = prepared; // expect values prepared includes 1
        pool.shutdown();
    }
}
