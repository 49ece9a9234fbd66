import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Taking the second lock by a timed attempt cannot deadlock. */
public class TimedTryLockBacksOff {
    static final Lock a = new ReentrantLock(), b = new ReentrantLock();
    static int x;

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            a.lock();
            b.lock();
            x++;
            b.unlock();
            a.unlock();
        }).start();
        b.lock();
        if (a.tryLock(1, TimeUnit.MILLISECONDS)) {
            x++;
            a.unlock();
        }
        b.unlock();
    }
}
