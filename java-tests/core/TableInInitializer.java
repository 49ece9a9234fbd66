/** A loop in an initializer unsettles only the fields that it writes. */
public class TableInInitializer {
    static final int[] SQUARES = new int[4];
    static int last = 7;

    static int latest() {
        return last; // expect values last includes 7, 0, 1
    }

    static {
        for (int i = 0; i < 4; i++) {
            SQUARES[i] = i * i; // expect values SQUARES excludes null
            latest();
            last = i;
        }
    }

    public static void main(String[] args) {}
}
