// args: --check atomicity
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.ReentrantLock;

/** Near misses of {@code Variables}: nothing can come between, or the second step checks again. */
public class VariablesRight {
    static final AtomicInteger seats = new AtomicInteger(), from = new AtomicInteger(), to = new AtomicInteger();
    static final AtomicInteger state = new AtomicInteger(), credit = new AtomicInteger();
    static final AtomicBoolean busy = new AtomicBoolean(), once = new AtomicBoolean();
    static final AtomicIntegerArray bins = new AtomicIntegerArray(2);
    static final ReentrantLock lock = new ReentrantLock();
    static volatile Object instance, mail;
    static volatile int locked, spun, phases, inherited;
    static volatile boolean full;
    volatile int own;

    VariablesRight() { own++; }

    static void bump() { inherited++; }

    static void spin() {
        if (busy.compareAndSet(false, true)) {
            spun++;
            busy.set(false);
        }
    }

    static void work(int bin) {
        if (seats.get() < 1 && seats.incrementAndGet() > 1) seats.decrementAndGet();
        to.set(from.get() + 1);
        if (from.incrementAndGet() == 2) from.set(0);
        if (state.get() == 0 && state.compareAndSet(0, 1)) state.set(2);
        if (!once.get() && !once.getAndSet(true)) System.out.println("once");
        if (instance == null) {
            synchronized (VariablesRight.class) {
                if (instance == null) instance = new Object();
            }
        }
        lock.lock();
        try {
            locked++;
            bump();
        } finally {
            lock.unlock();
        }
        bins.set(bin, bins.get(bin) + 1);
        new VariablesRight().own++;
    }

    public static void main(String[] args) throws InterruptedException {
        phases++;
        Thread other = new Thread(() -> {
            spin();
            work(0);
            phases++;
            credit.incrementAndGet();
            for (int i = 0; i < 2; i++) {
                while (full) Thread.yield();
                full = true;
                while (mail != null) Thread.yield();
                mail = new Object();
            }
        });
        other.start();
        spin();
        work(1);
        if (credit.get() > 0) credit.decrementAndGet();
        for (int i = 0; i < 2; i++) {
            while (!full) Thread.yield();
            full = false;
            while (mail == null) Thread.yield();
            mail = null;
        }
        other.join();
        phases++;
    }
}
