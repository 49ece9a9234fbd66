// known false alarm: data-race x
import java.util.concurrent.CompletableFuture;

/** A plain stage on a future that is already complete runs in the caller; the model gives it a thread. */
public class StageOnACompletedFuture {
    static int x;

    public static void main(String[] args) throws Exception {
        CompletableFuture.completedFuture(1).thenAccept(value -> x = value);
        int r = x; // expect values x includes 1
    }
}
