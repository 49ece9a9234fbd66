import java.util.concurrent.atomic.LongAdder;

/** An adder is thread-safe and is no synchronizer. */
public class AdderOrdersNothing {
    static final LongAdder adder = new LongAdder();
    static int x;

    public static void main(String[] args) throws Exception {
        new Thread(() -> { x = 1; adder.increment(); }).start(); // expect data-race x
        adder.add(2);
        int r = x; // expect values x = 0, 1
    }
}
