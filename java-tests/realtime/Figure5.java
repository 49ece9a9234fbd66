// args: --scheduler realtime

/** Figure 5 of Miné 2017: the low thread raises its priority around its section, and nothing races. */
public class Figure5 {
    static int glob;

    static void low() {
        Thread.currentThread().setPriority(10);
        glob = 100;
        glob += 2;
        int printed = glob; // expect values glob = 102
        Thread.currentThread().setPriority(1);
    }

    static void high() throws Exception {
        glob = -100;
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(5);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(1);
        low.start();
        while (true) high();
    }
}
