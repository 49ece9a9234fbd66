import java.util.concurrent.Semaphore;

/** One release of two permits is enough for a waiter that wants two. */
public class SemaphoreBulkRelease {
    static int a, b;

    public static void main(String[] args) throws Exception {
        Semaphore done = new Semaphore(0);
        new Thread(() -> { a = 1; done.release(2); }).start(); // expect data-race a
        new Thread(() -> { b = 2; done.release(2); }).start(); // expect data-race b
        done.acquire(2);
        int r = a + b; // expect values a = 0, 1; values b = 0, 2
    }
}
