import java.util.ArrayList;
import java.util.List;

/** In each method the loop of joins misses a thread. */
public class JoinRangeTooShort {
    static int first, last, odd, shrunk, overlapped, shifted, stale, early, wrapped, parts;

    static synchronized void locked(Runnable action) { action.run(); }

    static void missesFirst(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 0; i < n; i++) (threads[i] = new Thread(() -> locked(() -> first++))).start();
        for (int i = n - 1; i > 0; i--) threads[i].join();
        int seen = first; // expect data-race first
    }

    static void missesLast(int n) throws Exception {
        Thread[] threads = new Thread[n + 1];
        for (int i = 1; i <= n; i++) (threads[i] = new Thread(() -> locked(() -> last++))).start();
        for (int i = 1; i < n; i++) threads[i].join();
        int seen = last; // expect data-race last
    }

    static void missesOdd(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 0; i < n; i++) (threads[i] = new Thread(() -> locked(() -> odd++))).start();
        for (int i = 0; i < n; i += 2) threads[i].join();
        int seen = odd; // expect data-race odd
    }

    static void boundChanges(int n) throws Exception {
        Thread[] threads = new Thread[n];
        parts = n;
        for (int i = 0; i < parts; i++) (threads[i] = new Thread(() -> locked(() -> shrunk++))).start();
        parts--;
        for (int i = 0; i < parts; i++) threads[i].join();
        int seen = shrunk; // expect data-race shrunk
    }

    static void storesOverlap(int n) throws Exception {
        Thread[] threads = new Thread[n + 1];
        for (int i = 0; i < n; i++) (threads[i] = new Thread(() -> locked(() -> overlapped++))).start();
        for (int i = 0; i < 2; i++) (threads[n - 1 + i] = new Thread(() -> { })).start();
        for (Thread thread : threads) thread.join();
        int seen = overlapped; // expect data-race overlapped
    }

    static void listStartsFilled(int n) throws Exception {
        List<Thread> threads = new ArrayList<>(List.of(new Thread()));
        for (int i = 0; i < n; i++) {
            Thread thread = new Thread(() -> locked(() -> shifted++));
            threads.add(thread);
            thread.start();
        }
        for (int i = 0; i < n; i++) threads.get(i).join();
        int seen = shifted; // expect data-race shifted
    }

    static void sizeIsStale(int n) throws Exception {
        List<Thread> threads = new ArrayList<>();
        int size = threads.size();
        for (int i = 0; i < n; i++) {
            Thread thread = new Thread(() -> locked(() -> stale++));
            threads.add(thread);
            thread.start();
        }
        for (int i = size - 1; i >= 0; i--) threads.get(i).join();
        int seen = stale; // expect data-race stale
    }

    static void leavesBeforeLastJoin(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 0; i < n; i++) (threads[i] = new Thread(() -> locked(() -> early++))).start();
        for (int i = 0; ; ) {
            Thread thread = threads[i];
            if (++i >= n) break;
            thread.join();
        }
        int seen = early; // expect data-race early
    }

    static void boundWraps(int n) throws Exception {
        Thread[] threads = new Thread[4];
        for (int i = 0; i < n; i++) {
            (threads[i] = new Thread(() -> locked(() -> wrapped++))).start();
            if (i == 1) break;
        }
        for (int i = 1; i < n + 1; i++) threads[i - 1].join();
        int seen = wrapped; // expect data-race wrapped
    }

    public static void main(String[] args) throws Exception {
        int n = args.length + 3;
        missesFirst(n);
        missesLast(n);
        missesOdd(n);
        boundChanges(n);
        storesOverlap(n);
        listStartsFilled(n);
        sizeIsStale(n);
        leavesBeforeLastJoin(n);
        boundWraps(Integer.MAX_VALUE - args.length);
    }
}
