// known false alarm: data-race leaves
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;

/** Recursive tasks that join their children all precede the end of the root, which the model cannot show. */
public class PoolInvokeOrders {
    static int leaves;
    static synchronized void count() { leaves++; }
    static class Walk extends RecursiveAction {
        final int depth;
        Walk(int depth) { this.depth = depth; }
        @Override protected void compute() {
            if (depth == 0) count();
            else invokeAll(new Walk(depth - 1), new Walk(depth - 1));
        }
    }

    public static void main(String[] args) throws Exception {
        ForkJoinPool.commonPool().invoke(new Walk(3));
        int r = leaves; // expect values leaves includes 8
    }
}
