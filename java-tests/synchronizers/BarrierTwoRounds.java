import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;

/** The second round of a barrier orders like the first. */
public class BarrierTwoRounds {
    static int x;
    static void meet(CyclicBarrier barrier) {
        try { barrier.await(); } catch (InterruptedException | BrokenBarrierException e) { throw new IllegalStateException(e); }
    }

    public static void main(String[] args) throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(2);
        new Thread(() -> { meet(barrier); x = 1; meet(barrier); }).start();
        meet(barrier);
        meet(barrier);
        int r = x; // expect values x includes 1
    }
}
