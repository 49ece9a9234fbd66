import java.util.concurrent.*;

/** That a callback may also run in a caller who holds a lock does not make it race with itself, or with who waits for it. */
public class CallbacksUnderLocksStayOrdered {
    static final Object lock = new Object();
    static int before, staged, forked, counted, queued;

    public static void main(String[] args) throws Exception {
        CompletableFuture<Integer> ready = new CompletableFuture<>();
        before = 1;
        CompletableFuture<Void> done = ready.thenAccept(it -> staged += before);
        new Thread(() -> { synchronized (lock) { ready.complete(1); } }).start();
        done.join();
        int r = staged; // expect values staged includes 1

        ForkJoinTask<?> task = ForkJoinTask.adapt(() -> { forked++; }).fork();
        synchronized (lock) { task.join(); }
        r = forked; // expect values forked includes 1

        CountDownLatch latch = new CountDownLatch(1);
        CompletableFuture.runAsync(() -> {}).thenRun(() -> { counted = 1; latch.countDown(); });
        latch.await();
        r = counted; // expect values counted = 1

        ThreadPoolExecutor pool = new ThreadPoolExecutor(2, 2, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(4));
        pool.prestartAllCoreThreads();
        pool.execute(() -> queued++);
        pool.shutdown();
    }
}
