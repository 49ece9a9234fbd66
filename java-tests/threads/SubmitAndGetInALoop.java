import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Each task is awaited before the next is submitted. */
public class SubmitAndGetInALoop {
    static int count;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        for (int i = 0; i < 4; i++) pool.submit(() -> count++).get();
        int r = count; // expect values count includes 4
        pool.shutdown();
    }
}
