import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Spin locks on getAndSet and on an integer exclude like any lock. */
public class SpinOnInteger {
    static final AtomicBoolean flag = new AtomicBoolean();
    static final AtomicInteger word = new AtomicInteger();
    static int a, b;
    static void work() {
        while (flag.getAndSet(true)) Thread.onSpinWait();
        a++;
        flag.lazySet(false);
        while (!word.compareAndSet(0, 1)) Thread.onSpinWait();
        b++;
        word.decrementAndGet();
    }

    public static void main(String[] args) throws Exception {
        new Thread(SpinOnInteger::work).start();
        work();
    }
}
