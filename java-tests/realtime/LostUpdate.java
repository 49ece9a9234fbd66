// args: --scheduler realtime
import java.util.ArrayList;
import java.util.List;

/** The high thread may preempt the low one between its read and its write, or within a long or a list. */
public class LostUpdate {
    static int count;
    static long wide;
    static final List<String> list = new ArrayList<>();

    static void low() {
        count++; // expect data-race count
        wide = 1; // expect data-race wide
        list.add("low"); // expect data-race ArrayList
    }

    static void high() throws Exception {
        count++;
        wide = -1;
        list.add("high");
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(9);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(1);
        low.start();
        while (true) high();
    }
}
