import java.util.concurrent.FutureTask;

/** A future task orders its work, but not what its thread does next. */
public class FutureTaskOnAThread {
    static int inside, after;

    public static void main(String[] args) throws Exception {
        FutureTask<Integer> task = new FutureTask<>(() -> inside = 1);
        new Thread(() -> { task.run(); after = 1; }).start(); // expect data-race after
        task.get();
        int r = inside; // expect values inside = 1
        int s = after; // expect values after = 0, 1; data-race after
    }
}
