import java.util.concurrent.CompletableFuture;

/** allOf follows every stage that it is given, and no other. */
public class StagesAllOf {
    static int left, right, omitted;

    public static void main(String[] args) throws Exception {
        CompletableFuture<Void> a = CompletableFuture.runAsync(() -> left = 1);
        CompletableFuture<Void> b = CompletableFuture.runAsync(() -> right = 2);
        CompletableFuture.runAsync(() -> omitted = 3); // expect data-race omitted
        CompletableFuture.allOf(a, b).join();
        int r = left + right + omitted; // expect values left = 1; values right = 2; values omitted = 0, 3
    }
}
