import java.util.concurrent.CountDownLatch;

/** Workers that wait at a gate see what preceded its opening. */
public class LatchStartGate {
    static int config, late;

    public static void main(String[] args) throws Exception {
        CountDownLatch gate = new CountDownLatch(1);
        for (int i = 0; i < 3; i++) {
            new Thread(() -> {
                try { gate.await(); } catch (InterruptedException e) { return; }
                int r = config; // expect values config = 5
                int s = late; // expect values late = 0, 1; data-race late
            }).start();
        }
        config = 5;
        gate.countDown();
        late = 1; // expect data-race late
    }
}
