import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Phaser;

/** What the parties do in different rounds is ordered, and the action runs between two rounds. */
public class BarrierRounds {
    static class Alternating {
        static final CyclicBarrier step = new CyclicBarrier(3);
        static int edge;
        static int sameRound;

        static void meet() {
            try { step.await(); } catch (Exception e) { throw new IllegalStateException(e); }
        }

        static void run() {
            for (int i = 0; i < 2; i++) {
                new Thread(() -> {
                    for (int round = 0; round < 5; round++) {
                        meet();
                        System.out.println(edge + sameRound); // expect data-race sameRound
                        meet();
                    }
                }).start();
            }
            for (int round = 0; round < 5; round++) {
                edge = round;
                meet();
                sameRound = round;
                meet();
            }
        }
    }

    static class WithAction {
        static int left;
        static int total;
        static final CyclicBarrier step = new CyclicBarrier(2, () -> total += left);

        static void meet() {
            try { step.await(); } catch (Exception e) { throw new IllegalStateException(e); }
        }

        static void run() {
            new Thread(() -> {
                for (int round = 0; round < 5; round++) {
                    left = total + 1;
                    meet();
                }
            }).start();
            for (int round = 0; round < 5; round++) {
                meet();
                System.out.println(total);
            }
        }
    }

    static class Phased {
        static final Phaser phaser = new Phaser(2);
        static int cell;

        static void run() {
            new Thread(() -> {
                for (int round = 0; round < 5; round++) {
                    cell = round;
                    phaser.arriveAndAwaitAdvance();
                    phaser.arriveAndAwaitAdvance();
                }
            }).start();
            for (int round = 0; round < 5; round++) {
                phaser.arriveAndAwaitAdvance();
                System.out.println(cell);
                phaser.arriveAndAwaitAdvance();
            }
        }
    }

    public static void main(String[] args) {
        switch (args.length) {
            case 0 -> Alternating.run();
            case 1 -> WithAction.run();
            default -> Phased.run();
        }
    }
}
