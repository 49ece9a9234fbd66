import java.util.concurrent.CyclicBarrier;

/** Rounds order nothing within one round, or if a thread may miss a round. */
public class BarrierRoundsNearMisses {
    static class OneMeetingARound {
        static final CyclicBarrier step = new CyclicBarrier(2);
        static int overtaken;

        static void meet() {
            try { step.await(); } catch (Exception e) { throw new IllegalStateException(e); }
        }

        static void run() {
            new Thread(() -> {
                for (int round = 0; round < 5; round++) {
                    overtaken = round;
                    meet();
                }
            }).start();
            for (int round = 0; round < 5; round++) {
                meet();
                System.out.println(overtaken); // expect data-race overtaken
            }
        }
    }

    static class Outnumbered {
        static final CyclicBarrier step = new CyclicBarrier(2);
        static int drifting;

        static void meet() {
            try { step.await(); } catch (Exception e) { throw new IllegalStateException(e); }
        }

        static void run() {
            Thread extra = new Thread(() -> meet());
            Thread writer = new Thread(() -> {
                for (int round = 0; round < 5; round++) {
                    drifting = round;
                    meet();
                    meet();
                }
            });
            Thread reader = new Thread(() -> {
                for (int round = 0; round < 5; round++) {
                    meet();
                    System.out.println(drifting); // expect data-race drifting
                    meet();
                }
            });
            for (Thread each : new Thread[] {extra, writer, reader}) {
                each.setDaemon(true);
                each.start();
            }
        }
    }

    static class Bystander {
        static final CyclicBarrier step = new CyclicBarrier(2);
        static int unrelated;

        static void meet() {
            try { step.await(); } catch (Exception e) { throw new IllegalStateException(e); }
        }

        static void run() {
            new Thread(() -> unrelated = 1).start();
            new Thread(() -> meet()).start();
            meet();
            System.out.println(unrelated); // expect data-race unrelated
        }
    }

    public static void main(String[] args) {
        switch (args.length) {
            case 0 -> OneMeetingARound.run();
            case 1 -> Outnumbered.run();
            default -> Bystander.run();
        }
    }
}
