// args: --check assertion

/** One call of a native method may write every element. */
public class FlagAfterNativeFill {
    static volatile boolean ready;

    static native void fill(int[] pair);

    public static void main(String[] args) {
        int[] pair = new int[2];
        new Thread(() -> {
            if (args.length > 0) fill(pair);
            ready = true;
        }).start();
        while (!ready) Thread.onSpinWait();
        assert pair[0] == 0 || pair[1] == 0; // expect assertion
    }
}
