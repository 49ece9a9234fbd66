import java.util.concurrent.Semaphore;

/** With no permits, an acquisition follows a release. */
public class SemaphoreSignal {
    static int before, after;

    public static void main(String[] args) throws Exception {
        Semaphore ready = new Semaphore(0);
        new Thread(() -> { before = 1; ready.release(); after = 1; }).start(); // expect data-race after
        ready.acquire();
        int r = before; // expect values before = 1
        int s = after; // expect values after = 0, 1; data-race after
    }
}
