import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loop that waits for termination orders every task. */
public class PollUntilTerminated {
    static int count;
    static synchronized void bump() { count++; }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        for (int i = 0; i < 4; i++) pool.submit(PollUntilTerminated::bump);
        pool.shutdown();
        while (!pool.isTerminated()) Thread.sleep(1);
        int r = count; // expect values count includes 4
    }
}
