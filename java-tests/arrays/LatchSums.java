import java.util.concurrent.CountDownLatch;

/** A latch orders its workers if its count is the sum of their count-downs, and not if it is one short. */
public class LatchSums {
    static int withCaller, fromOne, down, paired, callerTooMany, unrelated, unsigned;

    static final Object LOCK = new Object();

    static void callerHelps(int n) throws Exception {
        CountDownLatch done = new CountDownLatch(n);
        Runnable task = () -> { synchronized (LOCK) { withCaller++; } done.countDown(); };
        for (int i = 1; i < n; i++) new Thread(task).start();
        task.run();
        done.await();
        int seen = withCaller;
    }

    static void otherLoops(int n) throws Exception {
        CountDownLatch a = new CountDownLatch(n), b = new CountDownLatch(n), c = new CountDownLatch(2 * n);
        for (int i = 1; i <= n; i++) new Thread(() -> { synchronized (LOCK) { fromOne++; } a.countDown(); }).start();
        for (int i = n; i > 0; i--) new Thread(() -> { synchronized (LOCK) { down++; } b.countDown(); }).start();
        for (int i = 0; i < n; i++) {
            new Thread(() -> { synchronized (LOCK) { paired++; } c.countDown(); }).start();
            new Thread(() -> { synchronized (LOCK) { paired--; } c.countDown(); }).start();
        }
        a.await();
        b.await();
        c.await();
        int seen = fromOne + down + paired;
    }

    static void nearMisses(int n, int m) throws Exception {
        CountDownLatch a = new CountDownLatch(n), b = new CountDownLatch(m), c = new CountDownLatch(n + m);
        for (int i = 0; i < n; i++) new Thread(() -> { synchronized (LOCK) { callerTooMany++; } a.countDown(); }).start();
        a.countDown();
        for (int i = 0; i < n; i++) new Thread(() -> { synchronized (LOCK) { unrelated++; } b.countDown(); }).start();
        for (int i = 0; i < n; i++) new Thread(() -> { synchronized (LOCK) { unsigned++; } c.countDown(); }).start();
        for (int i = 0; i < m - 2; i++) new Thread(c::countDown).start();
        c.countDown();
        c.countDown();
        a.await();
        b.await();
        c.await();
        int seen = callerTooMany + unrelated; // expect data-race callerTooMany; data-race unrelated
        seen = unsigned; // expect data-race unsigned
    }

    public static void main(String[] args) throws Exception {
        callerHelps(args.length + 3);
        otherLoops(args.length + 3);
        nearMisses(args.length + 3, args.length + 1);
    }
}
