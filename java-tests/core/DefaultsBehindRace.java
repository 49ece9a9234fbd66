import java.util.concurrent.atomic.AtomicInteger;

/** Behind a racy reference only final fields are frozen: atomics and common locks do not put the constructor first. */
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

    static Account account, relayed;
    static AtomicInteger counter;
    static volatile Gauge safe;
    static int frozen, loose;

    public static void main(String[] args) {
        new Thread(() -> {
            account = new Account(); // expect data-race account
            counter = new AtomicInteger(5); // expect data-race counter
            safe = new Gauge();
        }).start();
        new Thread(() -> relayed = account).start(); // expect data-race relayed
        Account seen = relayed;
        if (seen != null) {
            synchronized (seen) { System.out.println(seen.balance); } // expect values balance = 0, 7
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
