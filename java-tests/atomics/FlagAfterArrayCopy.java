import java.util.Arrays;

/** What the JDK writes to an array reaches every element, also when threads are interpreted jointly. */
public class FlagAfterArrayCopy {
    static final int[] filled = new int[3], copied = new int[3];
    static volatile boolean ready;
    static int sum;

    public static void main(String[] args) {
        new Thread(() -> {
            Arrays.fill(filled, 4);
            System.arraycopy(filled, 0, copied, 0, 3);
            ready = true;
        }).start();
        while (!ready) Thread.onSpinWait();
        sum = copied[0] + copied[1] + copied.clone()[2];
        int r = sum; // expect values sum includes 12
    }
}
