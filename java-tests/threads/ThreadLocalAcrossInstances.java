import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What one task leaves in a thread-local object, the next run of it finds. */
public class ThreadLocalAcrossInstances {
    static class Scratch { int mark; }
    static final ThreadLocal<Scratch> scratch = ThreadLocal.withInitial(Scratch::new);

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.submit(() -> { scratch.get().mark = 1; }).get();
        pool.submit(() -> scratch.get().mark).get(); // expect values mark includes 1
        pool.shutdown();
    }
}
