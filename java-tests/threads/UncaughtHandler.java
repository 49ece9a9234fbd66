/** A handler runs in the thread that failed, before a join on it returns. */
public class UncaughtHandler {
    static int joined, unjoined;
    static Thread failing(Thread.UncaughtExceptionHandler handler) {
        Thread t = new Thread(() -> { throw new IllegalStateException(); });
        t.setUncaughtExceptionHandler(handler);
        return t;
    }

    public static void main(String[] args) throws Exception {
        Thread first = new Thread(() -> { throw new IllegalStateException(); });
        first.setUncaughtExceptionHandler((t, e) -> joined = 1);
        first.start();
        first.join();
        int r = joined; // expect values joined includes 1
        failing((t, e) -> unjoined = 1).start(); // expect data-race unjoined
        int s = unjoined; // expect values unjoined = 0, 1
    }
}
