import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** A one-shot gate on the queued synchronizer orders through its state. */
public class QueuedGate {
    static class Gate extends AbstractQueuedSynchronizer {
        @Override protected int tryAcquireShared(int ignored) { return getState() == 1 ? 1 : -1; }
        @Override protected boolean tryReleaseShared(int ignored) { setState(1); return true; }
    }
    static int x;

    public static void main(String[] args) throws Exception {
        Gate gate = new Gate();
        new Thread(() -> { x = 1; gate.releaseShared(1); }).start();
        gate.acquireShared(1);
        int r = x; // expect values x = 1
    }
}
