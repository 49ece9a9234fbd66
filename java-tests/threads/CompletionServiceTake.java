import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A completed task's result is safely published. */
public class CompletionServiceTake {
    static class Part { int size; }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        CompletionService<Part> service = new ExecutorCompletionService<>(pool);
        for (int i = 0; i < 3; i++) {
            service.submit(() -> {
                Part part = new Part();
                part.size = 8;
                return part;
            });
        }
        for (int i = 0; i < 3; i++) {
            int r = service.take().get().size; // expect values size = 8
        }
        pool.shutdown();
    }
}
