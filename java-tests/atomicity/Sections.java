// args: --check atomicity
import java.util.*;
import java.util.concurrent.locks.*;

/** A value goes from one critical section to the next. */
public class Sections {
    private final Lock lock = new ReentrantLock();
    private final ReadWriteLock table = new ReentrantReadWriteLock();
    private final Map<String, Object> entries = new HashMap<>();
    private final Deque<String> jobs = new ArrayDeque<>(List.of("a"));
    private final int[] slots = new int[1];
    private int blocks, pairs, balance = 10, elsewhere;

    synchronized boolean covers(int amount) { return balance >= amount; }
    synchronized void withdraw(int amount) { balance -= amount; }
    synchronized boolean isIdle() { return jobs.isEmpty(); }
    synchronized String next() { return jobs.pop(); }
    synchronized int slot(int index) { return slots[index]; }
    synchronized void slot(int index, int value) { slots[index] = value; }
    synchronized int elsewhere() { return elsewhere; }
    synchronized void elsewhere(int value) { elsewhere = value; }

    void work() {
        int seen;
        synchronized (this) { seen = blocks; } // expect high atomicity blocks
        synchronized (this) { blocks = seen + 1; } // expect atomicity blocks

        lock.lock();
        try { seen = pairs; } finally { lock.unlock(); } // expect high atomicity pairs
        lock.lock();
        try { pairs = seen * 2; } finally { lock.unlock(); }

        Object entry;
        table.readLock().lock();
        try { entry = entries.get("k"); } finally { table.readLock().unlock(); } // expect high atomicity
        if (entry == null) {
            table.writeLock().lock();
            try { entries.put("k", new Object()); } finally { table.writeLock().unlock(); }
        }

        if (covers(10)) withdraw(10); // expect high atomicity balance
        slot(0, slot(0) + 1); // expect high atomicity
        try {
            if (!isIdle()) System.out.println(next()); // expect high atomicity
        } catch (RuntimeException lost) {
            System.out.println(lost);
        }
    }

    public static void main(String[] args) {
        Sections shared = new Sections();
        new Thread(() -> {
            shared.work();
            shared.elsewhere(5);
        }).start();
        shared.work();
        synchronized (Sections.class) {
            shared.elsewhere(shared.elsewhere() + 1); // expect high atomicity elsewhere
        }
    }
}
