// known false alarm: data-race left; data-race right
import java.util.concurrent.CompletableFuture;

/** allOf follows every stage that it is given, but the elements of its array are not told apart. */
public class StagesAllOf {
    static int left, right, omitted;

    public static void main(String[] args) throws Exception {
        CompletableFuture<Void> a = CompletableFuture.runAsync(() -> left = 1);
        CompletableFuture<Void> b = CompletableFuture.runAsync(() -> right = 2);
        CompletableFuture.runAsync(() -> omitted = 3); // expect data-race omitted
        CompletableFuture.allOf(a, b).join();
        int r = left + right + omitted; // expect values left includes 1; values right includes 2; values omitted = 0, 3
    }
}
