/** Polling a thread does not block, so holding the monitor that it needs is no deadlock. */
public class IsAliveUnderLock {
    static final Object m = new Object();

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> { synchronized (m) { } });
        t.start();
        synchronized (m) {
            t.isAlive();
            t.join(1);
        }
    }
}
