// args: --scheduler realtime --check deadlock

/** Figure 2 of Miné 2017: threads of one priority may share the processor in slices. */
public class Figure2 {
    static int glob;

    static void low() {
        glob = -100;
    }

    static void high() throws Exception {
        glob = 100;
        glob += 2;
        int printed = glob; // expect values glob = -100, -98, 102
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(5);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(5);
        low.start();
        while (true) high();
    }
}
