import java.util.concurrent.atomic.AtomicBoolean;

/** An atomic flag orders what preceded its setting. */
public class AtomicFlag {
    static final AtomicBoolean ready = new AtomicBoolean();
    static int before, after;

    public static void main(String[] args) throws Exception {
        new Thread(() -> { before = 1; ready.set(true); after = 1; }).start(); // expect data-race after
        if (ready.get()) {
            int r = before; // expect values before = 1
            int s = after; // expect values after = 0, 1; data-race after
        }
    }
}
