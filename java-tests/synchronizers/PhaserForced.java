import java.util.concurrent.Phaser;

/** A phaser that is forced to end lets its waiters go early. */
public class PhaserForced {
    static int x;

    public static void main(String[] args) throws Exception {
        Phaser phaser = new Phaser(2);
        new Thread(() -> { x = 1; phaser.arrive(); }).start(); // expect data-race x
        phaser.forceTermination();
        phaser.arriveAndAwaitAdvance();
        int r = x; // expect values x = 0, 1; data-race x
    }
}
