import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;

/** Workers started in a loop meet main at a barrier. */
public class BarrierOfWorkers {
    static int count;
    static synchronized void bump() { count++; }

    public static void main(String[] args) throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(4);
        for (int i = 0; i < 3; i++) {
            new Thread(() -> {
                bump();
                try { barrier.await(); } catch (InterruptedException | BrokenBarrierException e) { return; }
            }).start();
        }
        barrier.await();
        int r = count; // expect values count includes 3
    }
}
