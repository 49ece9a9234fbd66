import java.util.concurrent.atomic.AtomicBoolean;

/** An opaque release excludes but does not order. */
public class SpinLockWeakRelease {
    static final AtomicBoolean busy = new AtomicBoolean();
    static int x;
    static void work() {
        while (!busy.compareAndSet(false, true)) Thread.onSpinWait();
        x++; // expect data-race x
        busy.setOpaque(false);
    }

    public static void main(String[] args) throws Exception {
        new Thread(SpinLockWeakRelease::work).start();
        work();
    }
}
