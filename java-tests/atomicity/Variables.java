// args: --check atomicity
import java.util.Arrays;
import java.util.concurrent.atomic.*;

/** Two steps on a volatile field or an atomic. */
public class Variables {
    static final AtomicIntegerFieldUpdater<Variables> HITS = AtomicIntegerFieldUpdater.newUpdater(Variables.class, "hits");
    static final AtomicInteger seats = new AtomicInteger(), next = new AtomicInteger(), pending = new AtomicInteger();
    static final AtomicInteger turn = new AtomicInteger();
    static final AtomicReference<Object> instance = new AtomicReference<>();
    static final AtomicIntegerArray bins = new AtomicIntegerArray(2);
    static final LongAdder served = new LongAdder();
    static volatile int[] ids = {};
    static volatile boolean started, dirty;
    static volatile String name, label = "x";
    static volatile long total;
    volatile int hits;

    static long total() { return total; }
    static void total(long value) { total = value; }

    void work(int n) {
        total(total() + n); // expect high atomicity total
        HITS.set(this, HITS.get(this) + 1); // expect high atomicity hits
        if (seats.get() < 1) seats.incrementAndGet(); // expect high atomicity
        int id = next.get(); // expect high atomicity
        System.out.println(id);
        next.set(id + 1); // expect atomicity
        if (instance.get() == null) instance.set(new Object()); // expect high atomicity
        bins.set(1, bins.get(1) + 1); // expect high atomicity
        int[] longer = Arrays.copyOf(ids, ids.length + 1); // expect high atomicity ids
        ids = longer;
        if (!started) { // expect medium atomicity started
            started = true;
            System.out.println("once");
        }
        if (!dirty) dirty = true; // expect low atomicity dirty
        if (name == null) name = "worker " + n; // expect low atomicity name
        if (turn.incrementAndGet() >= 2) turn.set(0); // expect medium atomicity
        pending.incrementAndGet();
        served.increment();
        label = null;
    }

    public static void main(String[] args) {
        Variables shared = new Variables();
        new Thread(() -> shared.work(1)).start();
        int sum = pending.get(); // expect medium atomicity
        pending.set(0);
        System.out.println(sum + served.sum()); // expect medium atomicity
        served.reset();
        try {
            if (label != null) System.out.println(label.length()); // expect medium atomicity label
        } catch (NullPointerException gone) {
            return;
        }
        shared.work(2);
    }
}
