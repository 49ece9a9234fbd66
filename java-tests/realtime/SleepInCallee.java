// args: --scheduler realtime --check deadlock

/** The low thread runs while a method that the high one calls sleeps. */
public class SleepInCallee {
    static int glob;

    static void nap() throws Exception { Thread.sleep(1); }

    static void low() {
        glob = -100;
    }

    static void high() throws Exception {
        glob = 100;
        nap();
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
