// args: --scheduler realtime

/** A thread that climbs past another does so only while that one is blocked, unless it then sleeps. */
public class RaisedSectionIsExclusive {
    static int count, late;

    static void low() {
        Thread.currentThread().setPriority(10);
        count++;
        Thread.yield();
        late++; // expect data-race late
        Thread.currentThread().setPriority(1);
    }

    static void high() throws Exception {
        count++;
        late++;
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(5);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(1);
        low.start();
        while (true) high();
    }
}
