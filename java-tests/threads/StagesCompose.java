import java.util.concurrent.CompletableFuture;

/** A composed stage ends with its inner stage. */
public class StagesCompose {
    static int inner;

    public static void main(String[] args) throws Exception {
        CompletableFuture.supplyAsync(() -> 1).thenCompose(n -> CompletableFuture.runAsync(() -> inner = 7)).join();
        int r = inner; // expect values inner includes 7
    }
}
