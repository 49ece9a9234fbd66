/** The fifth thread keeps the order, so there is no cycle. */
public class FiveInAChain {
    static final Object a = new Object(), b = new Object(), c = new Object(), d = new Object(), e = new Object();

    public static void main(String[] args) {
        new Thread(() -> { synchronized (a) { synchronized (b) { } } }).start();
        new Thread(() -> { synchronized (b) { synchronized (c) { } } }).start();
        new Thread(() -> { synchronized (c) { synchronized (d) { } } }).start();
        new Thread(() -> { synchronized (d) { synchronized (e) { } } }).start();
        new Thread(() -> { synchronized (a) { synchronized (e) { } } }).start();
    }
}
