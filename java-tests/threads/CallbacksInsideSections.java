import java.util.concurrent.*;

/** A callback that runs in its caller re-enters the caller's monitor, and sees the middle of the section. */
public class CallbacksInsideSections {
    static final Object lock = new Object();
    static int completed, chained, direct, tripped, ended, pooled;

    static void stages() {
        CompletableFuture<String> ready = new CompletableFuture<>();
        ready.thenRun(() -> { synchronized (lock) { int r = completed; } }); // expect values completed includes 1
        ready.thenApply(it -> it).whenComplete((it, failure) -> {
            synchronized (lock) { int r = chained; } // expect values chained includes 1
        });
        ready.thenRunAsync(() -> { synchronized (lock) { int r = direct; } }, Runnable::run); // expect values direct includes 1
        ready.thenRunAsync(() -> { synchronized (lock) { int r = pooled; } }); // expect values pooled excludes 1
        synchronized (lock) {
            completed = chained = direct = pooled = 1;
            ready.complete("go");
            completed = chained = direct = pooled = 2;
        }
    }

    static void barrier() throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(1, () -> {
            synchronized (lock) { int r = tripped; } // expect values tripped includes 1
        });
        synchronized (lock) {
            tripped = 1;
            barrier.await();
            tripped = 2;
        }
    }

    static void hook() {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()) {
            @Override
            protected void terminated() {
                synchronized (lock) { int r = ended; } // expect values ended includes 1
            }
        };
        synchronized (lock) {
            ended = 1;
            pool.shutdown();
            ended = 2;
        }
    }

    public static void main(String[] args) throws Exception {
        stages();
        barrier();
        hook();
    }
}
