import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveTask;

/** Recursive tasks that return their results share nothing but the counter. */
public class RecursiveSum {
    static int leaves;
    static class Sum extends RecursiveTask<Integer> {
        final int from, to;
        Sum(int from, int to) { this.from = from; this.to = to; }
        @Override protected Integer compute() {
            if (to - from < 2) {
                leaves++; // expect data-race leaves
                return from;
            }
            Sum left = new Sum(from, (from + to) / 2), right = new Sum((from + to) / 2, to);
            left.fork();
            return right.compute() + left.join();
        }
    }

    public static void main(String[] args) throws Exception {
        new ForkJoinPool(2).invoke(new Sum(0, 8));
    }
}
