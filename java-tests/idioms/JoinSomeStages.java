import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A future is not in the list, comes too late for it, is completed by hand, or is not waited for. */
public class JoinSomeStages {
    static int omitted, late, forced, polled;

    static synchronized void locked(Runnable action) { action.run(); }

    public static void main(String[] args) {
        List<CompletableFuture<Void>> a = new ArrayList<>(), b = new ArrayList<>();
        List<CompletableFuture<Void>> c = new ArrayList<>(), d = new ArrayList<>();
        CompletableFuture<Void> tooSoon = CompletableFuture.allOf(b.toArray(new CompletableFuture<?>[0]));
        for (int i = 0; i < 3; i++) {
            CompletableFuture<Void> future = CompletableFuture.runAsync(() -> locked(() -> omitted++));
            if (i > 0) a.add(future);
            b.add(CompletableFuture.runAsync(() -> locked(() -> late++)));
            c.add(CompletableFuture.runAsync(() -> locked(() -> forced++)));
            d.add(CompletableFuture.runAsync(() -> locked(() -> polled++)));
        }
        c.get(0).complete(null);
        CompletableFuture.allOf(a.toArray(new CompletableFuture<?>[0])).join();
        tooSoon.join();
        CompletableFuture.allOf(c.toArray(new CompletableFuture<?>[0])).join();
        d.forEach(CompletableFuture::isDone);
        int seen = omitted + late; // expect data-race omitted; data-race late
        seen = forced + polled; // expect data-race forced; data-race polled
    }
}
