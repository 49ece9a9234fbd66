import java.util.concurrent.ForkJoinTask;

/** A forked task follows the fork and precedes the join. */
public class ForkAndJoin {
    static int in, out, stray;

    public static void main(String[] args) throws Exception {
        in = 1;
        ForkJoinTask<?> joined = ForkJoinTask.adapt(() -> { out = in; }).fork(); // expect values in = 1
        ForkJoinTask.adapt(() -> { stray = 1; }).fork(); // expect data-race stray
        joined.join();
        int r = out + stray; // expect values out = 1; values stray = 0, 1
    }
}
