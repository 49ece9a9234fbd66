import java.util.concurrent.locks.ReentrantLock;

/** Freeing a lock only if it is held leaves it free. */
public class UnlockIfHeld {
    static final ReentrantLock a = new ReentrantLock(), b = new ReentrantLock();
    static int x;
    static void use(ReentrantLock lock) {
        try { lock.lock(); } finally { if (lock.isHeldByCurrentThread()) lock.unlock(); }
    }

    public static void main(String[] args) throws Exception {
        new Thread(() -> { use(a); use(b); }).start();
        use(b);
        use(a);
    }
}
