import java.util.concurrent.atomic.AtomicInteger;

/** Drawing a ticket in two steps can give two threads the same one. */
public class TicketLockBroken {
    static final AtomicInteger next = new AtomicInteger();
    static volatile int serving;
    static int entries;

    static void work() {
        int ticket = next.get();
        next.set(ticket + 1);
        while (serving != ticket) Thread.onSpinWait();
        entries++; // expect data-race entries
        serving = ticket + 1;
    }

    public static void main(String[] args) {
        new Thread(TicketLockBroken::work).start();
        new Thread(TicketLockBroken::work).start();
        work();
    }
}
