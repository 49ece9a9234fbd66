// args: --domain octagons --check assertion

/** An exception leaves the section between the two writes. */
public class InvariantBrokenByException {
    static int y, z;

    static synchronized void bump(int turn) {
        y = turn;
        int share = 10 / (4 - turn);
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
