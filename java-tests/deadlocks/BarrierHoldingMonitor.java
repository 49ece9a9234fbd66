import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;

/** The other party cannot come to the barrier without the monitor. */
public class BarrierHoldingMonitor {
    static final Object m = new Object();
    static final CyclicBarrier barrier = new CyclicBarrier(2);

    static void meet() {
        try {
            barrier.await(); // expect deadlock
        } catch (InterruptedException | BrokenBarrierException ignored) {
        }
    }

    public static void main(String[] args) throws Exception {
        new Thread(() -> { synchronized (m) { } meet(); }).start(); // expect deadlock
        Thread.sleep(20);
        synchronized (m) { meet(); }
    }
}
