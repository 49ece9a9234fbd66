import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/** An opaque flag orders the data only with a fence on each side. */
public class FencedFlag {
    static final AtomicInteger both = new AtomicInteger(), half = new AtomicInteger();
    static int a, b;

    public static void main(String[] args) {
        new Thread(() -> { a = 1; VarHandle.releaseFence(); both.setOpaque(1); }).start();
        new Thread(() -> { b = 1; half.setOpaque(1); }).start(); // expect data-race b
        if (both.getOpaque() == 1) {
            VarHandle.acquireFence();
            int r = a; // expect values a = 1
        }
        if (half.getOpaque() == 1) {
            VarHandle.acquireFence();
            int s = b; // expect values b = 0, 1; data-race b
        }
    }
}
