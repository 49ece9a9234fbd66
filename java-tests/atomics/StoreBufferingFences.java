// args: --check assertion
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/** A full fence keeps a load after a store; a release fence does not. */
public class StoreBufferingFences {
    static final AtomicInteger x = new AtomicInteger(), y = new AtomicInteger();
    static int r;

    public static void main(String[] args) throws Exception {
        boolean full = args.length == 0;
        Thread t = new Thread(() -> { x.setOpaque(1); fence(full); r = y.getOpaque(); });
        t.start();
        y.setOpaque(1);
        fence(full);
        int s = x.getOpaque();
        t.join();
        assert !full || r == 1 || s == 1;
        assert r == 1 || s == 1; // expect assertion
    }

    static void fence(boolean full) {
        if (full) VarHandle.fullFence();
        else VarHandle.releaseFence();
    }
}
