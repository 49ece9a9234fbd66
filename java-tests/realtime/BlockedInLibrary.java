// args: --scheduler realtime --check deadlock

/** Output may block. */
public class BlockedInLibrary {
    static int glob;

    static void low() {
        glob = -100;
    }

    static void high() throws Exception {
        glob = 100;
        System.out.println();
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
