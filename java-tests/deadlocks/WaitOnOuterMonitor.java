/** Even a timed wait must get its monitor back, and it still holds the inner one. */
public class WaitOnOuterMonitor {
    static final Object outer = new Object(), inner = new Object();

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            synchronized (outer) {
                synchronized (inner) { } // expect deadlock
            }
        }).start();
        Thread.sleep(20);
        synchronized (outer) {
            synchronized (inner) { outer.wait(1); } // expect deadlock
        }
    }
}
