// args: --domain octagons --check assertion
import java.util.Random;

/** A sum that may wrap is related to nothing. */
public class OctagonWrapAround {
    public static void main(String[] args) {
        int x = new Random().nextInt();
        long wide = new Random().nextLong();
        if (x < Integer.MAX_VALUE) assert x + 1 > x;
        assert (long) x + 1 > x;
        if (wide > Long.MIN_VALUE) assert wide - 1 < wide;
        switch (args.length) {
            case 1 -> { assert x + 1 > x; } // expect assertion
            case 2 -> { assert wide - 1 < wide; } // expect assertion
            case 3 -> { assert (int) wide == wide; } // expect assertion
            case 4 -> { assert (byte) x == x; } // expect assertion
            default -> { }
        }
    }
}
