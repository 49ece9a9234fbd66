import java.util.concurrent.atomic.AtomicInteger;

/** Each thread draws a ticket and waits until it is served. */
public class TicketLock {
    static final AtomicInteger next = new AtomicInteger();
    static volatile int serving;
    static int entries;

    static void work() {
        int ticket = next.getAndIncrement();
        while (serving != ticket) Thread.onSpinWait();
        entries++;
        serving = ticket + 1;
    }

    public static void main(String[] args) {
        new Thread(TicketLock::work).start();
        new Thread(TicketLock::work).start();
        work();
    }
}
