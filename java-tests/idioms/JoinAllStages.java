import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** `allOf` and `forEach` join every future of a list. */
public class JoinAllStages {
    static int total;

    static synchronized void add() { total++; }

    public static void main(String[] args) {
        List<CompletableFuture<Void>> first = new ArrayList<>(), second = new ArrayList<>();
        for (int i = 0; i < 3; i++) first.add(CompletableFuture.runAsync(JoinAllStages::add));
        CompletableFuture.allOf(first.toArray(new CompletableFuture<?>[0])).join();
        total = 0;
        for (int i = 0; i < 3; i++) second.add(CompletableFuture.runAsync(JoinAllStages::add));
        second.forEach(CompletableFuture::join);
        int seen = total; // expect values total includes 3
    }
}
