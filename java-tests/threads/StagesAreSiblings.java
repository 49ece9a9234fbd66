import java.util.concurrent.CompletableFuture;

/** Two stages that hang on one source are not ordered with each other. */
public class StagesAreSiblings {
    static int x;

    public static void main(String[] args) throws Exception {
        CompletableFuture<Void> source = CompletableFuture.runAsync(() -> { });
        CompletableFuture<Void> a = source.thenRunAsync(() -> x++); // expect data-race x
        CompletableFuture<Void> b = source.thenRunAsync(() -> x++);
        a.join();
        b.join();
    }
}
