// args: --domain octagons --check assertion

/** Two racing writers may each win one field. */
public class InvariantAfterRacingWriters {
    static int y, z;

    static void set(int value) { y = value; z = value; }

    public static void main(String[] args) throws Exception {
        Thread other = new Thread(() -> set(1));
        other.start();
        set(2);
        other.join();
        assert y == z; // expect assertion
    }
}
