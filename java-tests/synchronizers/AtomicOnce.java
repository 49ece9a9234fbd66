import java.util.concurrent.atomic.AtomicBoolean;

/** Only one thread wins the swap, and the loser does not wait for it. */
public class AtomicOnce {
    static final AtomicBoolean claimed = new AtomicBoolean();
    static int once, seen;
    static void work() {
        if (claimed.compareAndSet(false, true)) {
            once++;
            seen = 1; // expect data-race seen
        } else {
            int r = seen; // expect values seen = 0, 1; data-race seen
        }
    }

    public static void main(String[] args) throws Exception {
        new Thread(AtomicOnce::work).start();
        work();
    }
}
