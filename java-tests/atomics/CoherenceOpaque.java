// args: --check assertion
import java.util.concurrent.atomic.AtomicInteger;

/** Even opaque loads of one variable never go back in time. */
public class CoherenceOpaque {
    static final AtomicInteger x = new AtomicInteger();

    public static void main(String[] args) {
        new Thread(() -> { x.setOpaque(1); x.setOpaque(2); }).start();
        int first = x.getOpaque(), second = x.getOpaque();
        assert first <= second;
        assert first == second; // expect assertion
    }
}
