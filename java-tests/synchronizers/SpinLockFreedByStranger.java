import java.util.concurrent.atomic.AtomicBoolean;

/** A thread that clears the flag without holding it breaks the lock. */
public class SpinLockFreedByStranger {
    static final AtomicBoolean busy = new AtomicBoolean();
    static int x;
    static void work() {
        while (!busy.compareAndSet(false, true)) Thread.onSpinWait();
        x++; // expect data-race x
        busy.set(false);
    }

    public static void main(String[] args) throws Exception {
        new Thread(SpinLockFreedByStranger::work).start();
        new Thread(() -> busy.set(false)).start();
        work();
    }
}
