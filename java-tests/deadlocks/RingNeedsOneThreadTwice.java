/** Two of the three steps of the cycle are taken by one thread, one after the other. */
public class RingNeedsOneThreadTwice {
    static final Object a = new Object(), b = new Object(), c = new Object();

    public static void main(String[] args) {
        new Thread(() -> { synchronized (c) { synchronized (a) { } } }).start();
        synchronized (a) { synchronized (b) { } }
        synchronized (b) { synchronized (c) { } }
    }
}
