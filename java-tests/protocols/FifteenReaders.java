// args: --check data-race,assertion
import java.util.concurrent.atomic.AtomicInteger;

/** Every reader that acquires the second version sees the data and never an older version. */
public class FifteenReaders {
    static final AtomicInteger version = new AtomicInteger();
    static int data;

    static void read() {
        if (version.getAcquire() == 2) {
            int seen = data; // expect values data = 42
            assert version.getAcquire() == 2;
        }
    }

    public static void main(String[] args) {
        for (int reader = 0; reader < 15; reader++) new Thread(FifteenReaders::read).start();
        version.setRelease(1);
        data = 42;
        version.setRelease(2);
    }
}
