import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A thread-local object is not shared by the workers of a pool. */
public class ThreadLocalInAPool {
    static class Scratch { int uses; }
    static final ThreadLocal<Scratch> scratch = ThreadLocal.withInitial(Scratch::new);

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        for (int i = 0; i < 4; i++) pool.execute(() -> scratch.get().uses++);
        pool.shutdown();
    }
}
