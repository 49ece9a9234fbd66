import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;

/** The action follows the arrivals and precedes the departures. */
public class BarrierAction {
    static int a, b, total;
    static void meet(CyclicBarrier barrier) {
        try { barrier.await(); } catch (InterruptedException | BrokenBarrierException e) { throw new IllegalStateException(e); }
    }

    public static void main(String[] args) throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(2, () -> total = a + b); // expect values a includes 1; values b includes 2
        new Thread(() -> { a = 1; meet(barrier); }).start();
        b = 2;
        meet(barrier);
        int r = total; // expect values total includes 3
    }
}
