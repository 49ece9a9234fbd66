// args: --scheduler realtime

/** Calls that cannot block do not let the low thread in. */
public class PromptCallsKeepTheProcessor {
    static int glob;

    static void set() { glob = 100; }

    static void check() {
        int seen = glob; // expect values glob = 100
    }

    static void low() {
        glob = -100;
    }

    static void high() throws Exception {
        set();
        new StringBuilder().append(Math.abs(glob));
        check();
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
