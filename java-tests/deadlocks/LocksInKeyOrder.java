import java.util.concurrent.locks.ReentrantLock;

/** Locks of one kind that are taken in the order of a key form no cycle. Ties and two different orders do. */
public class LocksInKeyOrder {
    static class Account {
        final int id;
        final ReentrantLock lock = new ReentrantLock();

        Account(int id) { this.id = id; }
    }

    static class Tagged { }

    static class Tied { }

    static class Mixed {
        final int id;

        Mixed(int id) { this.id = id; }
    }

    static class Stripe { }

    static final Object tie = new Object();
    static final Stripe[] stripes = new Stripe[8];

    static void byChoice(Account from, Account to) {
        Account first = from.id < to.id ? from : to;
        Account second = first == from ? to : from;
        synchronized (first) {
            synchronized (second) { }
        }
    }

    static void lockBoth(Account first, Account second) {
        first.lock.lock();
        try {
            second.lock.lock();
            second.lock.unlock();
        } finally {
            first.lock.unlock();
        }
    }

    static void byCaller(Account from, Account to) {
        if (Integer.compare(from.id, to.id) > 0) lockBoth(to, from);
        else lockBoth(from, to);
    }

    static void byIndex(int a, int b) {
        synchronized (stripes[Math.min(a, b)]) {
            synchronized (stripes[Math.max(a, b)]) { }
        }
    }

    static void byHash(Tagged a, Tagged b) {
        int left = System.identityHashCode(a), right = System.identityHashCode(b);
        if (left < right) {
            synchronized (a) { synchronized (b) { } }
        } else if (left > right) {
            synchronized (b) { synchronized (a) { } }
        } else {
            synchronized (tie) { synchronized (a) { synchronized (b) { } } }
        }
    }

    static void byHashAlone(Tied a, Tied b) {
        if (System.identityHashCode(a) < System.identityHashCode(b)) {
            synchronized (a) { synchronized (b) { } }
        } else {
            synchronized (b) { synchronized (a) { } } // expect deadlock
        }
    }

    static void bothWays(Mixed a, Mixed b, boolean isRising) {
        if (a.id >= b.id) return;
        if (isRising) {
            synchronized (a) { synchronized (b) { } } // expect deadlock
        } else {
            synchronized (b) { synchronized (a) { } } // expect deadlock
        }
    }

    public static void main(String[] args) {
        Account[] accounts = new Account[8];
        Tagged[] tagged = new Tagged[8];
        Tied[] tied = new Tied[8];
        Mixed[] mixed = new Mixed[8];
        for (int i = 0; i < 8; i++) {
            accounts[i] = new Account(i);
            tagged[i] = new Tagged();
            tied[i] = new Tied();
            mixed[i] = new Mixed(i);
            stripes[i] = new Stripe();
        }
        for (int i = 0; i < args.length + 1; i++) {
            new Thread(() -> {
                int a = (int) (Math.random() * 8), b = (int) (Math.random() * 8);
                byChoice(accounts[a], accounts[b]);
                byCaller(accounts[a], accounts[b]);
                byIndex(a, b);
                byHash(tagged[a], tagged[b]);
                byHashAlone(tied[a], tied[b]);
                bothWays(mixed[a], mixed[b], a % 2 == 0);
            }).start();
        }
    }
}
