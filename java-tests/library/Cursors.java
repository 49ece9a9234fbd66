// args: --library
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** One thread uses a cursor, unless the cursor says otherwise. What it traverses is still shared. */
public class Cursors {
    @interface ThreadSafe {}

    private final ReentrantLock lock = new ReentrantLock();
    private final ConcurrentLinkedQueue<String> items = new ConcurrentLinkedQueue<>();
    private int visits;

    public Enumeration<String> elements() { return new Elements(lock); }
    public Spliterator<String> split() { return new Split(items); }
    public Rows rows() { return new Rows(); }

    private static class Elements implements Enumeration<String> {
        private final ReentrantLock lock;
        private int at;

        Elements(ReentrantLock lock) { this.lock = lock; }
        public boolean hasMoreElements() { return at < 8; }
        public String nextElement() { lock.lock(); try { return "" + at++; } finally { lock.unlock(); } }
    }

    private static class Split implements Spliterator<String> {
        private final ConcurrentLinkedQueue<String> items;
        private int taken;

        Split(ConcurrentLinkedQueue<String> items) { this.items = items; }
        public boolean tryAdvance(Consumer<? super String> action) { return taken++ < items.size(); }
        public Spliterator<String> trySplit() { return null; }
        public long estimateSize() { return taken; }
        public int characteristics() { return 0; }
    }

    public class Rows {
        private volatile boolean closed;
        private int row;

        public void close() { closed = true; }
        public boolean hasNext() { return !closed && row < 8; }
        public int next() {
            visits++; // expect data-race visits
            return row++;
        }
    }

    @ThreadSafe
    public static class Declared implements Iterator<Integer> {
        private int promised;

        public boolean hasNext() { return true; }
        public Integer next() { return promised++; } // expect data-race promised
    }

    public static class LocksItself implements Iterator<Integer> {
        private int dealt;

        public boolean hasNext() { return dealt < 8; } // expect data-race dealt
        public synchronized Integer next() { return dealt++; } // expect data-race dealt
    }
}
