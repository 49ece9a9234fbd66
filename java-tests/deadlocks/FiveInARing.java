/** A cycle of five threads and five monitors. */
public class FiveInARing {
    static final Object a = new Object(), b = new Object(), c = new Object(), d = new Object(), e = new Object();

    public static void main(String[] args) {
        new Thread(() -> { synchronized (a) { synchronized (b) { } } }).start(); // expect deadlock
        new Thread(() -> { synchronized (b) { synchronized (c) { } } }).start(); // expect deadlock
        new Thread(() -> { synchronized (c) { synchronized (d) { } } }).start(); // expect deadlock
        new Thread(() -> { synchronized (d) { synchronized (e) { } } }).start(); // expect deadlock
        new Thread(() -> { synchronized (e) { synchronized (a) { } } }).start(); // expect deadlock
    }
}
