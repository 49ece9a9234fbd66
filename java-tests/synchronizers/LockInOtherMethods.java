import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A lock may be taken and freed in different methods. */
public class LockInOtherMethods {
    static final Lock lock = new ReentrantLock();
    static int inside, outside;
    static void enter() { lock.lock(); }
    static void leave() { lock.unlock(); }
    static void work() {
        enter();
        inside++;
        leave();
        outside++; // expect data-race outside
    }

    public static void main(String[] args) throws Exception {
        new Thread(LockInOtherMethods::work).start();
        work();
    }
}
