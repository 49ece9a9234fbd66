import java.util.concurrent.Phaser;

/** An advance follows all arrivals; arriving alone waits for nobody. */
public class PhaserAdvance {
    static int a, b;

    public static void main(String[] args) throws Exception {
        Phaser phaser = new Phaser(2);
        new Thread(() -> {
            a = 1;
            phaser.arrive();
            int s = b; // expect values b = 0, 2; data-race b
        }).start();
        b = 2; // expect data-race b
        phaser.arriveAndAwaitAdvance();
        int r = a; // expect values a = 1
    }
}
