import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;

/** invokeAll on two tasks follows both. */
public class ForkTwoHalves {
    static class Half extends RecursiveAction {
        int result;
        @Override protected void compute() { result = 1; }
    }

    public static void main(String[] args) throws Exception {
        Half left = new Half(), right = new Half();
        ForkJoinTask.invokeAll(left, right);
        int r = left.result + right.result; // expect values result = 1
    }
}
