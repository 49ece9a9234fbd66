// args: --domain octagons --check assertion

/** The monitor is free between the two writes. */
public class InvariantBrokenBetweenSections {
    static int y, z;

    static void bump(int turn) {
        synchronized (InvariantBrokenBetweenSections.class) { y = turn; }
        synchronized (InvariantBrokenBetweenSections.class) { z = turn; }
    }

    static synchronized void check() {
        assert y == z; // expect assertion
    }

    public static void main(String[] args) {
        new Thread(() -> { for (int i = 0; i < 5; i++) bump(i); }).start();
        check();
    }
}
