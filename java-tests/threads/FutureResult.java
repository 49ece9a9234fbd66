import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A future publishes its result, and hands on its task's exception. */
public class FutureResult {
    static class Answer { int value; }
    static int failed;

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Future<Answer> good = pool.submit(() -> {
            Answer answer = new Answer();
            answer.value = 42;
            return answer;
        });
        int r = good.get().value; // expect values value = 42
        Future<?> bad = pool.submit(() -> { failed = 1; throw new IllegalStateException(); });
        try {
            bad.get();
        } catch (ExecutionException e) {
            int s = failed; // expect values failed = 1
        }
        pool.shutdown();
    }
}
