import java.util.ArrayList;
import java.util.List;

/** A worker is not on the roster: it is left out, not on it yet, removed, replaced, or beyond the sweep. */
public class JoinIncompleteRoster {
    static final List<Thread> some = new ArrayList<>(), soon = new ArrayList<>(), pruned = new ArrayList<>();
    static final Thread[] refilled = new Thread[2], longer = new Thread[3];
    static int stray, unlisted, removed, replaced, beyond;

    static synchronized void locked(Runnable action) { action.run(); }

    static void startSome(boolean isListed) {
        Thread thread = new Thread(() -> locked(() -> stray++));
        thread.start();
        if (isListed) some.add(thread);
    }

    static void startAndSweep() throws Exception {
        Thread thread = new Thread(() -> locked(() -> unlisted++));
        thread.start();
        joinAll(soon);
        int seen = unlisted; // expect data-race unlisted
        soon.add(thread);
    }

    static void startPruned() {
        Thread thread = new Thread(() -> locked(() -> removed++));
        pruned.add(thread);
        thread.start();
    }

    static void refill() {
        for (int i = 0; i < 2; i++) {
            refilled[i] = new Thread(() -> locked(() -> replaced++));
            refilled[i].start();
        }
    }

    static void joinAll(List<Thread> threads) throws Exception {
        for (Thread thread : threads) thread.join();
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 2; i++) {
            startSome(i == 0);
            startAndSweep();
            startPruned();
            refill();
        }
        for (int i = 0; i < 3; i++) {
            longer[i] = new Thread(() -> locked(() -> beyond++));
            longer[i].start();
        }
        pruned.remove(0);
        joinAll(some);
        joinAll(pruned);
        for (Thread thread : refilled) thread.join();
        for (int i = 0; i < 2; i++) longer[i].join();
        int seen = stray + removed; // expect data-race stray; data-race removed
        seen = replaced + beyond; // expect data-race replaced; data-race beyond
    }
}
