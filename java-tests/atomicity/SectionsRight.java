// args: --check atomicity
import java.util.*;
import java.util.concurrent.locks.*;

/** Near misses of {@code Sections}, on objects of which there are many. */
public class SectionsRight {
    private final Object outer = new Object();
    private final ReadWriteLock table = new ReentrantReadWriteLock();
    private final Map<String, Object> entries = new HashMap<>();
    private final List<String> names = new Vector<>();
    private int stock, nested, balance = 10, value, version, permits = 1, peak, racy;

    synchronized int stock() { return stock; }
    synchronized void stock(int count) { stock = count; }
    synchronized int nested() { return nested; }
    synchronized void nested(int count) { nested = count; }
    synchronized int balance() { return balance; }
    synchronized void withdraw(int amount) { if (balance >= amount) balance -= amount; }
    synchronized void release() { permits++; }
    synchronized int peak() { return peak; }
    synchronized void raise(int load) { peak = Math.max(peak, load); }

    synchronized boolean tryAcquire() {
        if (permits == 0) return false;
        permits--;
        return true;
    }

    synchronized void sell() {
        stock(stock() - 1);
        if (!names.contains("k")) names.add("k");
    }

    void work() {
        sell();
        synchronized (outer) { nested(nested() + 1); }
        if (balance() >= 10) withdraw(10);
        if (tryAcquire()) release();
        if (peak() < 5) raise(5);

        int seen, stamp;
        synchronized (this) { seen = value; stamp = version; }
        synchronized (this) {
            if (version == stamp) { value = seen + 1; version++; }
        }

        Object entry;
        table.readLock().lock();
        try { entry = entries.get("k"); } finally { table.readLock().unlock(); }
        if (entry == null) {
            table.writeLock().lock();
            try {
                if (entries.get("k") == null) entries.put("k", new Object());
            } finally {
                table.writeLock().unlock();
            }
        }

        synchronized (this) { seen = racy; }
        racy = seen + 1;
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            SectionsRight shared = new SectionsRight();
            new Thread(shared::work).start();
            shared.work();
        }
    }
}
