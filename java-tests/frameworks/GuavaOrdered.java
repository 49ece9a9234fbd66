// needs: guava
import static com.google.common.util.concurrent.MoreExecutors.directExecutor;

import com.google.common.util.concurrent.*;
import java.util.*;
import java.util.concurrent.*;

/** Each step of a chain of futures follows its input, and a wait for the chain follows them all. */
public class GuavaOrdered {
    static final ListeningExecutorService POOL = MoreExecutors.listeningDecorator(Executors.newFixedThreadPool(4));
    static int chained, nested, fluent, left, right, combined, settled, heard, serial, direct, recovered, looped;

    static void chains() throws Exception {
        ListenableFuture<Integer> first = POOL.submit(() -> chained = 1);
        Futures.transform(first, it -> chained++, POOL).get();
        System.out.println(chained); // expect values chained includes 2

        Futures.transformAsync(POOL.submit(() -> nested = 1), it -> POOL.submit(() -> nested++), directExecutor()).get();
        nested++;

        Futures.getUnchecked(FluentFuture.from(POOL.submit(() -> fluent = 1)).transform(it -> fluent++, directExecutor()));
        fluent++;

        ListenableFuture<Integer> failing = POOL.submit(() -> {
            recovered = 1;
            throw new IllegalStateException();
        });
        Futures.catching(failing, IllegalStateException.class, failure -> recovered++, directExecutor()).get();
        recovered++;
    }

    static void combinations() throws Exception {
        ListenableFuture<Integer> a = POOL.submit(() -> left = 1), b = POOL.submit(() -> right = 1);
        Futures.whenAllSucceed(a, b).call(() -> combined = left + right, POOL).get();
        Futures.allAsList(a, b).get();
        System.out.println(combined + left + right);

        List<ListenableFuture<?>> all = new ArrayList<>();
        for (int i = 0; i < 3; i++) all.add(POOL.submit(() -> System.out.println(looped)));
        Futures.allAsList(all).get();
        looped = 1;
    }

    static void byHand() throws Exception {
        SettableFuture<String> future = SettableFuture.create();
        future.addListener(() -> heard++, POOL);
        POOL.execute(() -> {
            settled = 1;
            heard = 1;
            future.set("done");
        });
        future.get();
        settled++;
    }

    static void executors() throws Exception {
        Executor sequential = MoreExecutors.newSequentialExecutor(POOL);
        sequential.execute(() -> serial++);
        sequential.execute(() -> serial++);

        directExecutor().execute(() -> direct++);
        MoreExecutors.newDirectExecutorService().submit(() -> direct++);
        direct++;
    }

    public static void main(String[] args) throws Exception {
        chains();
        combinations();
        byHand();
        executors();
        POOL.shutdown();
    }
}
