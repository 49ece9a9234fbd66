import java.util.concurrent.CompletableFuture;

/** Order carries through a long chain of stages. */
public class LongChainOfStages {
    static int x;

    public static void main(String[] args) throws Exception {
        CompletableFuture.runAsync(() -> x = 1)
                .thenRun(() -> x = 2)
                .thenRunAsync(() -> x = 3)
                .whenComplete((nothing, failure) -> x = 4)
                .thenApply(nothing -> x = 5)
                .handle((value, failure) -> x = 6)
                .get();
        int r = x; // expect values x includes 6
    }
}
