import java.util.concurrent.Phaser;

/** A worker that never registered may not be waited for. */
public class PhaserUnregistered {
    static int a, b;

    public static void main(String[] args) throws Exception {
        Phaser phaser = new Phaser(1);
        phaser.register();
        new Thread(() -> { a = 1; phaser.arrive(); }).start(); // expect data-race a
        new Thread(() -> { b = 1; phaser.arrive(); }).start(); // expect data-race b
        phaser.arriveAndAwaitAdvance();
        int r = a + b; // expect values a = 0, 1; values b = 0, 1
    }
}
