// args: --domain octagons --check assertion

/** The holder itself tests the fields between the two writes. */
public class InvariantBrokenByCallback {
    static int y, z;

    static synchronized void bump(int turn) {
        y = turn;
        check();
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
