// args: --scheduler realtime --check deadlock

/** A higher thread may push the main thread below the low one. */
public class LoweredByAnotherThread {
    static int glob;

    public static void main(String[] args) {
        Thread main = Thread.currentThread();
        Thread low = new Thread(() -> glob = -100);
        low.setPriority(3);
        low.start();
        Thread boss = new Thread(() -> { Thread.yield(); main.setPriority(1); });
        boss.setPriority(9);
        boss.start();
        glob = 100;
        int seen = glob; // expect values glob = -100, 100
    }
}
