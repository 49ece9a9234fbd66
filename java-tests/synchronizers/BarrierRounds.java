import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Phaser;

/** What the parties do in different rounds is ordered, and the action runs between two rounds. */
public class BarrierRounds {
    static void meet(CyclicBarrier barrier) {
        try {
            barrier.await();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    static class Alternating {
        static final CyclicBarrier step = new CyclicBarrier(3);
        static int edge;
        static int sameRound;

        static void run() {
            for (int i = 0; i < 2; i++) {
                new Thread(() -> {
                    for (int round = 0; round < 5; round++) {
                        meet(step);
                        System.out.println(edge + sameRound); // expect data-race sameRound
                        meet(step);
                    }
                }).start();
            }
            for (int round = 0; round < 5; round++) {
                edge = round;
                meet(step);
                sameRound = round;
                meet(step);
            }
        }
    }

    static class WithAction {
        static int left;
        static int total;
        static final CyclicBarrier step = new CyclicBarrier(2, () -> total += left);

        static void run() {
            new Thread(() -> {
                for (int round = 0; round < 5; round++) {
                    left = total + 1;
                    meet(step);
                }
            }).start();
            for (int round = 0; round < 5; round++) {
                meet(step);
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
