import java.util.concurrent.Phaser;

/** Parties that register later are waited for too. */
public class PhaserRegistered {
    static int x;

    public static void main(String[] args) throws Exception {
        Phaser phaser = new Phaser(1);
        phaser.register();
        new Thread(() -> { x = 1; phaser.arriveAndDeregister(); }).start();
        phaser.arriveAndAwaitAdvance();
        int r = x; // expect values x includes 1
    }
}
