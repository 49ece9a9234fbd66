import java.util.concurrent.atomic.AtomicInteger;

/** Behind a racy reference an atomic may show its default, unless a final field holds it. A common lock hides it. */
public class DefaultsBehindRace {
    static class Account {
        int balance;
        final AtomicInteger visits = new AtomicInteger(3);

        Account() {
            synchronized (this) { balance = 7; }
        }
    }

    static class Gauge {
        volatile int level = 7;
    }

    static Account account;
    static AtomicInteger counter;
    static volatile Gauge safe;
    static int frozen, loose;

    public static void main(String[] args) {
        new Thread(() -> {
            account = new Account(); // expect data-race account
            counter = new AtomicInteger(5); // expect data-race counter
            safe = new Gauge();
        }).start();
        Account seen = account;
        if (seen != null) {
            synchronized (seen) { System.out.println(seen.balance); } // expect values balance = 7
            frozen = seen.visits.get();
            System.out.println(frozen); // expect values frozen = 3
        }
        AtomicInteger count = counter;
        if (count != null) {
            loose = count.get();
            System.out.println(loose); // expect values loose = 0, 5
        }
        Gauge gauge = safe;
        if (gauge != null) System.out.println(gauge.level); // expect values level = 7
    }
}
