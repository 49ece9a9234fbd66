import java.util.concurrent.ScheduledThreadPoolExecutor;

/** A scheduler's subclass sees the tasks that it runs. */
public class DecoratedScheduledTask {
    static volatile int decorated;
    static class Scheduler extends ScheduledThreadPoolExecutor {
        Scheduler() { super(2); }
        @Override protected <V> java.util.concurrent.RunnableScheduledFuture<V> decorateTask(
                Runnable task, java.util.concurrent.RunnableScheduledFuture<V> future) {
            decorated = 1;
            return future;
        }
    }
    static int x;

    public static void main(String[] args) throws Exception {
        Scheduler pool = new Scheduler();
        pool.submit(() -> { x = 1; }).get();
        int r = x + decorated; // expect values x = 1; values decorated includes 1
        pool.shutdown();
    }
}
