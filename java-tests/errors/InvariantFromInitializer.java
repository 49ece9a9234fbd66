// args: --domain octagons --check assertion

/** An invariant need not hold of the defaults, and may be restored on either branch. */
public class InvariantFromInitializer {
    static int y = 20, z = 21;

    static synchronized void bump(int turn) {
        if (turn == 3) {
            if (y < 100) { y++; z++; }
        } else if (y > 10) {
            y -= 2;
            z -= 2;
        }
    }

    static synchronized void check() {
        assert y + 1 == z;
    }

    public static void main(String[] args) {
        new Thread(() -> { for (int i = 0; i < 5; i++) bump(i); }).start();
        check();
    }
}
