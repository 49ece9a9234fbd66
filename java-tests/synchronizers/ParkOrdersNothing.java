import java.util.concurrent.locks.LockSupport;

/** A park may return early; the flag that it guards does the ordering. */
public class ParkOrdersNothing {
    static volatile boolean ready;
    static int flagged, unflagged;

    public static void main(String[] args) throws Exception {
        Thread main = Thread.currentThread();
        new Thread(() -> {
            unflagged = 1; // expect data-race unflagged
            flagged = 1;
            ready = true;
            LockSupport.unpark(main);
        }).start();
        LockSupport.parkNanos(1000);
        int s = unflagged; // expect values unflagged = 0, 1
        while (!ready) LockSupport.park();
        int r = flagged; // expect values flagged = 1
    }
}
