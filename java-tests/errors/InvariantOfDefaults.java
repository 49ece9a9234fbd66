// args: --domain octagons --check assertion

/** The reader may come before the first update. */
public class InvariantOfDefaults {
    static int y, z;

    static synchronized void bump(int turn) {
        y = turn;
        z = turn + 1;
    }

    static synchronized void check() {
        assert y < z; // expect assertion
    }

    public static void main(String[] args) {
        new Thread(() -> { for (int i = 0; i < 5; i++) bump(i); }).start();
        check();
    }
}
