/** A timeout of zero is none. */
public class WaitOfZeroIsForever {
    static final Object outer = new Object(), inner = new Object();
    static boolean ready;

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            synchronized (outer) { // expect deadlock
                synchronized (inner) { ready = true; inner.notifyAll(); }
            }
        }).start();
        Thread.sleep(20);
        synchronized (outer) {
            synchronized (inner) { if (!ready) inner.wait(0); } // expect deadlock
        }
    }
}
