import java.util.concurrent.CompletableFuture;

/** A stage that takes either of two follows neither for sure. */
public class StagesEither {
    static int left, right;

    public static void main(String[] args) throws Exception {
        CompletableFuture<Void> a = CompletableFuture.runAsync(() -> left = 1); // expect data-race left
        CompletableFuture<Void> b = CompletableFuture.runAsync(() -> right = 2); // expect data-race right
        a.runAfterEither(b, () -> { }).join();
        int r = left + right; // expect values left = 0, 1; values right = 0, 2
    }
}
