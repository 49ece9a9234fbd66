import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Two serial pools do not exclude each other. */
public class TwoSerialPools {
    static int x;
    static ExecutorService serial() { return Executors.newSingleThreadExecutor(); }

    public static void main(String[] args) throws Exception {
        ExecutorService first = serial(), second = serial();
        first.execute(() -> x++); // expect data-race x
        second.execute(() -> x++);
        first.shutdown();
        second.shutdown();
    }
}
