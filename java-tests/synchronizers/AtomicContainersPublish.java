import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;

/** Atomic arrays and stamped references publish what they are given. */
public class AtomicContainersPublish {
    static class Item { int weight; }
    static final AtomicReferenceArray<Item> slots = new AtomicReferenceArray<>(2);
    static final AtomicStampedReference<Item> stamped = new AtomicStampedReference<>(null, 0);

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            Item first = new Item(), second = new Item();
            first.weight = 1;
            second.weight = 2;
            slots.set(1, first);
            stamped.compareAndSet(null, second, 0, 1);
        }).start();
        Thread.sleep(5);
        Item first = slots.get(1), second = stamped.getReference();
        int r = first == null ? 0 : first.weight; // expect values weight = 1
        int s = second == null ? 0 : second.weight; // expect values weight = 2
    }
}
