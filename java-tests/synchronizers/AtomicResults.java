import java.util.concurrent.atomic.AtomicInteger;

/** The results of atomic operations follow from the stored value. */
public class AtomicResults {
    static int old, next;
    static boolean swapped;

    public static void main(String[] args) throws Exception {
        AtomicInteger number = new AtomicInteger(4);
        old = number.getAndAdd(2);
        next = number.incrementAndGet();
        swapped = number.compareAndSet(7, 0);
        int r = old + next; // expect values old includes 4; values next includes 7
        boolean s = swapped; // expect values swapped includes true
    }
}
