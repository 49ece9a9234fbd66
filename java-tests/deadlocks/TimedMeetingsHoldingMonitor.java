import java.util.concurrent.*;

/** A timed wait at a barrier, an exchanger or a phaser gives up, and an arrival does not wait. */
public class TimedMeetingsHoldingMonitor {
    static final Object m = new Object();
    static final CyclicBarrier barrier = new CyclicBarrier(2);
    static final Exchanger<String> exchanger = new Exchanger<>();
    static final Phaser phaser = new Phaser(2);

    static void meet() {
        try {
            phaser.arrive();
            phaser.awaitAdvanceInterruptibly(0, 1, TimeUnit.MILLISECONDS);
            barrier.await(1, TimeUnit.MILLISECONDS);
            exchanger.exchange("hello", 1, TimeUnit.MILLISECONDS);
        } catch (InterruptedException | BrokenBarrierException | TimeoutException expected) {
        }
    }

    public static void main(String[] args) {
        new Thread(() -> { synchronized (m) { } meet(); }).start();
        synchronized (m) { meet(); }
    }
}
