import java.util.concurrent.CompletableFuture;

/** What precedes complete is ordered, and what follows it is not. */
public class CompletedByHand {
    static int before, after;

    public static void main(String[] args) throws Exception {
        CompletableFuture<String> ready = new CompletableFuture<>();
        new Thread(() -> { before = 1; ready.complete("go"); after = 1; }).start(); // expect data-race after
        ready.join();
        int r = before; // expect values before = 1
        int s = after; // expect values after = 0, 1; data-race after
    }
}
