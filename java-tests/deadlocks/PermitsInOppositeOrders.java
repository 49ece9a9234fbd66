import java.util.concurrent.Semaphore;

/** Semaphores of one permit deadlock as locks do. */
public class PermitsInOppositeOrders {
    static final Semaphore a = new Semaphore(1), b = new Semaphore(1);

    static void both(Semaphore first, Semaphore second) {
        first.acquireUninterruptibly();
        second.acquireUninterruptibly(); // expect deadlock
        second.release();
        first.release();
    }

    public static void main(String[] args) {
        new Thread(() -> both(a, b)).start();
        both(b, a);
    }
}
