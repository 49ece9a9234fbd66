// args: --check data-race,assertion
import java.util.concurrent.atomic.AtomicInteger;

/** The first version is released before the data is written. */
public class FifteenReadersBroken {
    static final AtomicInteger version = new AtomicInteger();
    static int data;

    static void read() {
        if (version.getAcquire() >= 1) {
            int seen = data; // expect values data = 0, 42; data-race data
            assert version.getAcquire() == 2; // expect assertion
        }
    }

    public static void main(String[] args) {
        for (int reader = 0; reader < 15; reader++) new Thread(FifteenReadersBroken::read).start();
        version.setRelease(1);
        data = 42; // expect data-race data
        version.setRelease(2);
    }
}
