import java.util.concurrent.CompletableFuture;

/** An asynchronous stage needs the monitor under which it is joined. */
public class StageHoldingMonitor {
    static synchronized int compute() { return 1; }

    public static void main(String[] args) throws Exception {
        CompletableFuture<Integer> stage = CompletableFuture.supplyAsync(() -> compute()); // expect deadlock
        Thread.sleep(20);
        synchronized (StageHoldingMonitor.class) { stage.join(); } // expect deadlock
    }
}
