import java.util.concurrent.CompletableFuture;

/** A stage that is completed by hand may still be computing. */
public class StageOvertaken {
    static int x;

    public static void main(String[] args) throws Exception {
        CompletableFuture<Integer> slow = CompletableFuture.supplyAsync(() -> x = 1); // expect data-race x
        slow.complete(0);
        slow.join();
        int r = x; // expect values x = 0, 1; data-race x
    }
}
