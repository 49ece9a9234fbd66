import java.util.ArrayList;
import java.util.List;

/** Five ways in which a loop of joins leaves a thread running. */
public class JoinMissesSome {
    static int unlisted, removed, replaced, skipped, left;

    static void listsOnlySome(int n) throws Exception {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            Thread t = new Thread(() -> { synchronized (JoinMissesSome.class) { unlisted++; } });
            t.start();
            if (i % 2 == 0) threads.add(t);
        }
        for (Thread t : threads) t.join();
        int r = unlisted; // expect data-race unlisted
    }

    static void removesOne(int n) throws Exception {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < n; i++) threads.add(new Thread(() -> { synchronized (JoinMissesSome.class) { removed++; } }));
        threads.forEach(Thread::start);
        threads.remove(0);
        for (Thread t : threads) t.join();
        int r = removed; // expect data-race removed
    }

    static void reusesSlots(int n) throws Exception {
        Thread[] threads = new Thread[2];
        for (int i = 0; i < n; i++) {
            Thread t = new Thread(() -> { synchronized (JoinMissesSome.class) { replaced++; } });
            threads[i % 2] = t;
            t.start();
        }
        for (Thread t : threads) t.join();
        int r = replaced; // expect data-race replaced
    }

    static void skipsSome(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 0; i < n; i++) {
            threads[i] = new Thread(() -> { synchronized (JoinMissesSome.class) { skipped++; } });
            threads[i].start();
        }
        for (int i = 0; i < n; i++) if (i != 1) threads[i].join();
        int r = skipped; // expect data-race skipped
    }

    static void leavesEarly(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 0; i < n; i++) {
            threads[i] = new Thread(() -> { synchronized (JoinMissesSome.class) { left++; } });
            threads[i].start();
        }
        for (int i = 0; i < n; i++) {
            threads[i].join();
            if (i == 1) break;
        }
        int r = left; // expect data-race left
    }

    public static void main(String[] args) throws Exception {
        int n = 4 + args.length;
        listsOnlySome(n);
        removesOne(n);
        reusesSlots(n);
        skipsSome(n);
        leavesEarly(n);
    }
}
