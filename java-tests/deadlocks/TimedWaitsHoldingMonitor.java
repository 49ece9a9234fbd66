import java.util.concurrent.*;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Polls and timed waits give up, so holding what the other side needs only delays it. */
public class TimedWaitsHoldingMonitor {
    static final Object m = new Object();
    static final ReentrantLock lock = new ReentrantLock();
    static final Condition changed = lock.newCondition();

    public static void main(String[] args) throws Exception {
        CountDownLatch latch = new CountDownLatch(1);
        Semaphore signal = new Semaphore(0);
        CompletableFuture<String> promise = new CompletableFuture<>();
        FutureTask<String> task = new FutureTask<>(() -> {
            synchronized (m) { }
            latch.countDown();
            signal.release();
            promise.complete("done");
            lock.lock();
            changed.signalAll();
            lock.unlock();
            return "done";
        });
        Thread worker = new Thread(task);
        worker.start();
        synchronized (m) {
            worker.join(1);
            latch.await(1, TimeUnit.MILLISECONDS);
            latch.getCount();
            signal.tryAcquire();
            signal.tryAcquire(1, TimeUnit.MILLISECONDS);
            promise.isDone();
            task.isDone();
            lock.lock();
            changed.await(1, TimeUnit.MILLISECONDS);
            lock.unlock();
            try {
                task.get(1, TimeUnit.MILLISECONDS);
                promise.get(1, TimeUnit.MILLISECONDS);
            } catch (TimeoutException expected) {
            }
        }
    }
}
