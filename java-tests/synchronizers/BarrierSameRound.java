import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;

/** Two parties overlap between one barrier and the next. */
public class BarrierSameRound {
    static int x;
    static void work(CyclicBarrier barrier) {
        try {
            barrier.await();
            x++; // expect data-race x
            barrier.await();
        } catch (InterruptedException | BrokenBarrierException e) { throw new IllegalStateException(e); }
    }

    public static void main(String[] args) throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(2);
        new Thread(() -> work(barrier)).start();
        work(barrier);
    }
}
