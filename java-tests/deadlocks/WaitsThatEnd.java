import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;

/** Near misses of the ways to wait for ever. */
public class WaitsThatEnd {
    static final ReentrantLock index = new ReentrantLock(), store = new ReentrantLock();
    static final BlockingQueue<String> roomy = new ArrayBlockingQueue<>(2);
    static final CountDownLatch asked = new CountDownLatch(1), answered = new CountDownLatch(1);

    static class Settings {
        static int width = Journal.lines + 1;
    }

    static class Journal {
        static int lines = Settings.width + 1;
    }

    static void backOff() {
        while (true) {
            index.lock();
            if (store.tryLock()) break;
            index.unlock();
        }
        store.unlock();
        index.unlock();
    }

    static synchronized void send() throws InterruptedException { roomy.put("only"); }

    static synchronized String receive() { return roomy.poll(); }

    public static void main(String[] args) throws InterruptedException {
        System.out.println(Settings.width);
        new Thread(() -> {
            backOff();
            System.out.println(Journal.lines + receive());
            try {
                asked.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            answered.countDown();
        }).start();
        store.lock();
        index.lock();
        index.unlock();
        store.unlock();
        send();
        asked.countDown();
        answered.await();
    }
}
