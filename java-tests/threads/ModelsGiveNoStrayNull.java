// args: --check null-dereference,class-cast
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The results of the models are not null where the JDK's are not. */
public class ModelsGiveNoStrayNull {
    static class Guarded {
        final ReadWriteLock lock = new ReentrantReadWriteLock();
        void touch() { lock.readLock().lock(); lock.readLock().unlock(); }
    }
    static final ThreadLocal<String> name = ThreadLocal.withInitial(() -> "a");

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.submit(() -> "b").get().length();
        ((ThreadPoolExecutor) pool).getActiveCount();
        name.get().length();
        Thread.currentThread().getName().length();
        Thread.currentThread().getThreadGroup().activeCount();
        CompletableFuture.supplyAsync(() -> "c").thenApply(String::length).join().intValue();
        new AtomicReference<>("d").get().length();
        ForkJoinTask.adapt(() -> "e").fork().join().length();
        for (int i = 0; i < 2; i++) new Guarded().touch();
        pool.shutdown();
    }
}
