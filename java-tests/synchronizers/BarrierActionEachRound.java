import java.util.concurrent.CyclicBarrier;

/** The action runs in every round. */
public class BarrierActionEachRound {
    static int rounds;

    public static void main(String[] args) throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(1, () -> rounds++);
        for (int i = 0; i < 3; i++) barrier.await();
        int r = rounds; // expect values rounds includes 3
    }
}
