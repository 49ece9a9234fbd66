/** A timed wait ends without the notifier. */
public class TimedWaitInNestedMonitor {
    static final Object outer = new Object(), inner = new Object();
    static boolean ready;

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            synchronized (outer) {
                synchronized (inner) { ready = true; inner.notifyAll(); }
            }
        }).start();
        Thread.sleep(20);
        synchronized (outer) {
            synchronized (inner) { if (!ready) inner.wait(10); }
        }
    }
}
