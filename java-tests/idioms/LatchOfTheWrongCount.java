import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** The latch opens before the last worker is done. */
public class LatchOfTheWrongCount {
    static int inclusive, twice, grown, changed, early, size = 2;

    static synchronized void locked(Runnable action) { action.run(); }

    public static void main(String[] args) throws Exception {
        int n = args.length + 2;
        CountDownLatch a = new CountDownLatch(n), b = new CountDownLatch(n), c = new CountDownLatch(n);
        for (int i = 0; i <= n; i++) new Thread(() -> { locked(() -> inclusive++); a.countDown(); }).start();
        for (int i = 0; i < n; i++) new Thread(() -> { locked(() -> twice++); b.countDown(); b.countDown(); }).start();
        for (int i = 0; i < n; i++) new Thread(() -> { c.countDown(); locked(() -> early++); }).start();

        List<String> jobs = new ArrayList<>();
        jobs.add("first");
        CountDownLatch d = new CountDownLatch(jobs.size()), e = new CountDownLatch(size);
        jobs.add("second");
        size++;
        for (String job : jobs) new Thread(() -> { locked(() -> grown++); d.countDown(); }).start();
        for (int i = 0; i < size; i++) new Thread(() -> { locked(() -> changed++); e.countDown(); }).start();

        a.await();
        b.await();
        c.await();
        d.await();
        e.await();
        int seen = inclusive + twice + early; // expect data-race inclusive; data-race twice; data-race early
        seen = grown + changed; // expect data-race grown; data-race changed
    }
}
