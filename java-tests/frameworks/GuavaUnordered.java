// needs: guava
import static com.google.common.util.concurrent.MoreExecutors.directExecutor;

import com.google.common.util.concurrent.*;
import java.util.*;
import java.util.concurrent.*;

/** What a future does not wait for. */
public class GuavaUnordered {
    static final ListeningScheduledExecutorService POOL = MoreExecutors.listeningDecorator(Executors.newScheduledThreadPool(4));
    static int heard, siblings, late, slow, other, unset, ticks, beside, adapted, looped;

    static void listeners() throws Exception {
        ListenableFuture<Integer> future = POOL.submit(() -> 1);
        future.addListener(() -> heard = 1, directExecutor()); // expect high data-race heard
        future.get();
        heard++; // expect data-race heard

        Futures.transform(future, it -> siblings++, POOL); // expect data-race siblings
        Futures.transform(future, it -> siblings++, POOL); // expect data-race siblings

        Future<?> plain = POOL.submit(() -> {});
        JdkFutureAdapters.listenInPoolThread(plain).addListener(() -> adapted = 1, directExecutor()); // expect data-race adapted
        adapted++; // expect data-race adapted
    }

    static void failures() throws Exception {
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
    }

    static void others() throws Exception {
        SettableFuture<String> future = SettableFuture.create();
        POOL.execute(() -> {
            future.set("done");
            unset = 1; // expect data-race unset
        });
        future.get();
        unset++; // expect data-race unset

        POOL.scheduleAtFixedRate(() -> ticks++, 0, 1, TimeUnit.SECONDS); // expect data-race ticks
        ticks = 0; // expect data-race ticks

        MoreExecutors.newSequentialExecutor(POOL).execute(() -> beside++); // expect data-race beside
        MoreExecutors.newSequentialExecutor(POOL).execute(() -> beside++); // expect data-race beside
    }

    public static void main(String[] args) throws Exception {
        listeners();
        failures();
        others();
        POOL.shutdown();
    }
}
