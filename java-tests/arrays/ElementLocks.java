import java.util.concurrent.locks.ReentrantLock;

/** An element that is set once is one lock for all who use its index. One that is replaced, or at another index, is not. */
public class ElementLocks {
    static class Bin { int same, next, replaced, guarded; final ReentrantLock lock = new ReentrantLock(); }

    static final Object[] STRIPES = new Object[4];
    static final Bin[] BINS = new Bin[4], CHANGING = new Bin[4];
    static final int[] striped = new int[16];
    static final long[] twoWays = new long[16];
    static final short[] shifted = new short[16];

    static {
        for (int i = 0; i < 4; i++) {
            STRIPES[i] = new Object();
            BINS[i] = new Bin();
            CHANGING[i] = new Bin();
        }
    }

    static void work(int i, int j) {
        synchronized (BINS[i % 4]) { BINS[i % 4].same++; }
        synchronized (BINS[i]) { BINS[j].next++; } // expect data-race next
        BINS[i].lock.lock();
        try { BINS[i].guarded++; } finally { BINS[i].lock.unlock(); }
        synchronized (CHANGING[i]) { CHANGING[i].replaced++; } // expect data-race replaced; data-race
        synchronized (STRIPES[i % 4]) { striped[i]++; }
        synchronized (STRIPES[i % 4]) { twoWays[i]++; }
        synchronized (STRIPES[i / 4]) { twoWays[i]++; } // expect data-race long[]
        synchronized (STRIPES[i]) { shifted[j]++; } // expect data-race short[]
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            int i = t + args.length;
            new Thread(() -> work(i % 2, args.length % 4)).start();
        }
        CHANGING[0] = CHANGING[1];
    }
}
