// args: --domain octagons --check assertion

/** The writer keeps the fields equal, but under a lock that the reader does not hold. */
public class InvariantUnderOtherLock {
    static final Object other = new Object();
    static int y, z;

    static void bump(int turn) {
        synchronized (other) { y = turn; z = turn; }
    }

    static synchronized void check() {
        assert y == z; // expect assertion
    }

    public static void main(String[] args) {
        new Thread(() -> { for (int i = 0; i < 5; i++) bump(i); }).start();
        check();
    }
}
