import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Only one thread ever wins a compare-and-set that nobody undoes, so its signals order what it has done. */
public class ElectedWinner {
    static final AtomicBoolean claimed = new AtomicBoolean();
    static final CountDownLatch loaded = new CountDownLatch(1);
    static int words;
    static int afterSignal;

    static final AtomicInteger state = new AtomicInteger();
    static volatile boolean isReady;
    static int table;

    static final AtomicBoolean reopened = new AtomicBoolean();
    static final CountDownLatch first = new CountDownLatch(1);
    static int again;

    static int throughLatch() throws InterruptedException {
        if (claimed.compareAndSet(false, true)) {
            words = 7;
            loaded.countDown();
            afterSignal = 1;
        } else {
            loaded.await();
        }
        int count = words; // expect values words = 7
        return count + afterSignal; // expect data-race afterSignal
    }

    static int throughFlag() {
        if (state.compareAndSet(0, 1)) {
            table = 3;
            isReady = true;
        }
        return isReady ? table : 0;
    }

    static int withSecondWinner() throws InterruptedException {
        if (reopened.compareAndSet(false, true)) {
            again = 1;
            first.countDown();
            reopened.set(false);
        }
        first.await();
        return again; // expect data-race again
    }

    static void work() {
        try {
            System.out.println(throughLatch() + throughFlag() + withSecondWinner());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < args.length + 2; i++) new Thread(ElectedWinner::work).start();
        work();
    }
}
