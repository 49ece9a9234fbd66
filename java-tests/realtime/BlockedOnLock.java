// args: --scheduler realtime --check deadlock

/** The low thread runs while the high one waits for its monitor. */
public class BlockedOnLock {
    static int glob;
    static final Object m = new Object();

    static void low() {
        synchronized (m) { }
        glob = -100;
    }

    static void high() throws Exception {
        glob = 100;
        synchronized (m) { }
        int seen = glob; // expect values glob = -100, 100
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(9);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(1);
        low.start();
        while (true) high();
    }
}
