// args: --domain octagons --check assertion

/** A wait frees the monitor between the two writes. */
public class InvariantBrokenByWait {
    static int y, z;

    static synchronized void bump(int turn) {
        y = turn;
        try {
            InvariantBrokenByWait.class.wait(1);
        } catch (InterruptedException ignored) {
        }
        z = turn;
    }

    static synchronized void check() {
        assert y == z; // expect assertion
    }

    public static void main(String[] args) {
        new Thread(() -> { for (int i = 0; i < 5; i++) bump(i); }).start();
        check();
    }
}
