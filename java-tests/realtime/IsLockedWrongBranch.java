// args: --scheduler realtime
import java.util.concurrent.locks.ReentrantLock;

/** That the lock is held protects nothing. */
public class IsLockedWrongBranch {
    static final ReentrantLock m = new ReentrantLock();
    static int y;

    static void low() {
        m.lock();
        y = 1;
        int seen = y; // expect values y = 1, 2; data-race y
        m.unlock();
    }

    static void high() throws Exception {
        if (m.isLocked()) y = 2;
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(9);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(1);
        low.start();
        while (true) high();
    }
}
