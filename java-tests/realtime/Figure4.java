// args: --scheduler realtime

/** Figure 4 of Miné 2017: priorities exclude the other thread, and nothing races. */
public class Figure4 {
    static int glob;

    static void low() {
        glob = -100;
    }

    static void high() throws Exception {
        glob = 100;
        glob += 2;
        int printed = glob; // expect values glob = 102
        System.out.println(printed);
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
