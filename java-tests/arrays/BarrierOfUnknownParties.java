import java.util.concurrent.CyclicBarrier;

/** Rounds order the workers and their starter only if the barrier has a party for each of them. */
public class BarrierOfUnknownParties {
    static int all, tooFew;

    public static void main(String[] args) throws Exception {
        int n = args.length + 1;
        CyclicBarrier whole = new CyclicBarrier(n + 1), partial = new CyclicBarrier(n);
        for (int i = 0; i < n; i++) {
            new Thread(() -> {
                try {
                    for (int round = 0; round < 3; round++) {
                        whole.await();
                        int seen = all;
                        whole.await();
                    }
                    partial.await();
                    int seen = tooFew; // expect data-race tooFew
                } catch (Exception e) {
                    throw new Error(e);
                }
            }).start();
        }
        for (int round = 0; round < 3; round++) {
            all = round;
            whole.await();
            whole.await();
        }
        tooFew = 1;
        partial.await();
    }
}
