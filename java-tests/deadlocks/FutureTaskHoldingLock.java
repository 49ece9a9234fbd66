import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.ReentrantLock;

/** The task needs the lock under which its result is awaited. */
public class FutureTaskHoldingLock {
    static final ReentrantLock lock = new ReentrantLock();

    public static void main(String[] args) throws Exception {
        FutureTask<Integer> task = new FutureTask<>(() -> {
            lock.lock(); // expect deadlock
            lock.unlock();
            return 1;
        });
        new Thread(task).start();
        Thread.sleep(20);
        lock.lock();
        try {
            task.get(); // expect deadlock
        } finally {
            lock.unlock();
        }
    }
}
