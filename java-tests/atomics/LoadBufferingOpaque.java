// args: --check assertion
import java.util.concurrent.atomic.AtomicInteger;

/** An opaque store may overtake an opaque load, which no interleaving shows. */
public class LoadBufferingOpaque {
    static final AtomicInteger x = new AtomicInteger(), y = new AtomicInteger();
    static int r;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> { r = x.getOpaque(); y.setOpaque(1); });
        t.start();
        int s = y.getOpaque();
        x.setOpaque(1);
        t.join();
        assert r == 0 || s == 0; // expect assertion
    }
}
