// args: --scheduler realtime

/** Figure 3 of Miné 2017: a lock excludes the other thread. */
public class Figure3 {
    static int glob;
    static final Object m = new Object();

    static void low() {
        synchronized (m) { glob = -100; }
    }

    static void high() throws Exception {
        synchronized (m) {
            glob = 100;
            glob += 2;
            int printed = glob; // expect values glob = 102
        }
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(5);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(5);
        low.start();
        while (true) high();
    }
}
