import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;

/** An update function runs under no lock. */
public class AtomicUpdateFunction {
    static final AtomicLong total = new AtomicLong();
    static final LongAccumulator highest = new LongAccumulator(AtomicUpdateFunction::max, 0);
    static int updates, comparisons;
    static long max(long a, long b) {
        comparisons++; // expect data-race comparisons
        return a > b ? a : b;
    }
    static void work() {
        total.updateAndGet(n -> n + ++updates); // expect data-race updates
        highest.accumulate(3);
    }

    public static void main(String[] args) throws Exception {
        new Thread(AtomicUpdateFunction::work).start();
        work();
    }
}
