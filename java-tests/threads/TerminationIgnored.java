import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A wait that may time out orders nothing; one that cannot does. */
public class TerminationIgnored {
    static int brief, endless;

    public static void main(String[] args) throws Exception {
        ExecutorService first = Executors.newFixedThreadPool(2), second = Executors.newFixedThreadPool(2);
        first.execute(() -> brief = 1); // expect data-race brief
        second.execute(() -> endless = 1);
        first.shutdown();
        second.shutdown();
        first.awaitTermination(1, TimeUnit.MILLISECONDS);
        second.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        int r = brief + endless; // expect values brief = 0, 1; values endless includes 1
    }
}
