import java.util.concurrent.CompletableFuture;

/** A stage that combines two follows both. */
public class StagesCombine {
    static int left, right, sum;

    public static void main(String[] args) throws Exception {
        CompletableFuture<Integer> a = CompletableFuture.supplyAsync(() -> left = 1);
        CompletableFuture<Integer> b = CompletableFuture.supplyAsync(() -> right = 2);
        a.thenCombine(b, (x, y) -> sum = left + right).join(); // expect values left = 1; values right = 2
        int r = sum; // expect values sum = 3
    }
}
