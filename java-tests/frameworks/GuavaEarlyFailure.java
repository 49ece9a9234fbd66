// needs: guava
import static com.google.common.util.concurrent.MoreExecutors.directExecutor;

import com.google.common.util.concurrent.*;
import java.util.*;
import java.util.concurrent.*;

/** A future that fails early leaves its tasks running. */
public class GuavaEarlyFailure {
    static final ListeningScheduledExecutorService POOL = MoreExecutors.listeningDecorator(Executors.newScheduledThreadPool(4));
    static int late, slow, other, looped;

    public static void main(String[] args) throws Exception {
        ListenableFuture<Integer> limited = Futures.withTimeout(POOL.submit(() -> late = 1), 1, TimeUnit.SECONDS, POOL); // expect data-race late
        Futures.catching(limited, TimeoutException.class, failure -> late, directExecutor()); // expect data-race late

        ListenableFuture<Integer> failing = POOL.submit(() -> 1 / other);
        try {
            Futures.allAsList(failing, POOL.submit(() -> slow = 1)).get(); // expect data-race slow
        } catch (ExecutionException failed) {
            slow++; // expect data-race slow
        }

        List<ListenableFuture<?>> all = new ArrayList<>();
        for (int i = 0; i < 3; i++) all.add(POOL.submit(() -> 1 / looped)); // expect data-race looped
        try {
            Futures.allAsList(all).get();
        } catch (ExecutionException failed) {
            looped = 1; // expect data-race looped
        }
        POOL.shutdown();
    }
}
