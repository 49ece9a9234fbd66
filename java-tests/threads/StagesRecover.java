import java.util.concurrent.CompletableFuture;

/** A failure skips the plain stages and reaches the handler. */
public class StagesRecover {
    static int skipped, recovered;

    public static void main(String[] args) throws Exception {
        CompletableFuture.runAsync(() -> { throw new IllegalStateException(); })
                .thenRun(() -> skipped = 1)
                .exceptionally(e -> { recovered = 1; return null; })
                .join();
        int r = skipped + recovered; // expect values skipped = 0; values recovered includes 1
    }
}
