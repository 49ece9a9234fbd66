// args: --library
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Each way to name a lock, obeyed by the class and by outside callers. */
public class Guards {
    @interface GuardedBy { String value(); }

    private static final Object GLOBAL = new Object();
    private final Object monitor = new Object();
    private final Lock lock = new ReentrantLock();
    private final ReadWriteLock views = new ReentrantReadWriteLock();

    @GuardedBy("Guards.class") private static int a = 1;
    @GuardedBy("Guards.GLOBAL") private static int b;
    @GuardedBy("this") private int c = 1;
    @GuardedBy("this.monitor") private int d;
    @GuardedBy("lock") private int e;
    @GuardedBy("views") private int f;
    @GuardedBy("itself") private final List<String> names = new ArrayList<>();
    @GuardedBy("tags") private final List<String> tags = new ArrayList<>();

    public static synchronized void addA() { a++; }
    @GuardedBy("GLOBAL") public static void addB() { b++; }
    @GuardedBy("this") public void addC() { c++; }
    public synchronized void addCTwice() { addC(); addC(); }
    @GuardedBy("monitor") public void addD() { d++; }
    @GuardedBy("lock") public void addE() { e++; }
    @GuardedBy("views") public void addF() { f++; }
    public void addTag(String tag) { synchronized (tags) { tags.add(tag); } }
    public void addName(String name) { synchronized (names) { names.add(name); } }

    public int f() {
        views.readLock().lock();
        try { return f; } finally { views.readLock().unlock(); }
    }

    public class Inner {
        @GuardedBy("Guards.this") private int g;
        @GuardedBy("Guards.this") public void addG() { g++; }
    }
}
