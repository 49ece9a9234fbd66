import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicReference;

/** Each object is touched by a thread that has not taken it, or has given it away, or it is given out twice. */
public class ThroughContainersMisused {
    static void twice(Runnable step) {
        for (int i = 0; i < 2; i++) new Thread(step).start();
    }

    static class Item { int late, doubled, peeked, aliased, failed, shared, relaxed, unlocked, read, keyed, nested, again, marked; Item part; }

    static void usedAfterGiving() {
        Queue<Item> pool = new ConcurrentLinkedQueue<>();
        pool.add(new Item());
        twice(() -> {
            Item item = pool.poll();
            if (item == null) return;
            pool.add(item);
            item.late++; // expect data-race late
        });
    }

    static void givenTwice() {
        Queue<Item> pool = new ConcurrentLinkedQueue<>();
        Item only = new Item();
        for (int i = 0; i < 2; i++) pool.add(only);
        twice(() -> pool.remove().doubled++); // expect data-race doubled
    }

    static void notRemoved() {
        Queue<Item> pool = new ConcurrentLinkedQueue<>();
        pool.add(new Item());
        pool.add(new Item());
        twice(() -> pool.element().peeked++); // expect data-race peeked
        pool.poll();
    }

    static void giveOneUseOther(Queue<Item> pool, Item given, Item used) {
        pool.add(given);
        used.aliased++; // expect data-race aliased
    }

    static void twoNames() {
        Queue<Item> pool = new ConcurrentLinkedQueue<>();
        pool.add(new Item());
        twice(() -> {
            Item item = pool.poll();
            if (item != null) giveOneUseOther(pool, item, item);
        });
    }

    static void giveAndFail(Queue<Item> pool, Item item) {
        pool.add(item);
        throw new IllegalStateException();
    }

    static void givenBeforeException() {
        Queue<Item> pool = new ConcurrentLinkedQueue<>();
        pool.add(new Item());
        twice(() -> {
            Item item = pool.poll();
            if (item == null) return;
            try {
                giveAndFail(pool, item);
            } catch (IllegalStateException e) {
                item.failed++; // expect data-race failed
            }
        });
    }

    static void commonPart() {
        Queue<Item> pool = new ConcurrentLinkedQueue<>();
        Item first = new Item(), second = new Item();
        first.part = second.part = new Item();
        pool.add(first);
        pool.add(second);
        twice(() -> pool.remove().part.shared++); // expect data-race shared
    }

    static final Item END = new Item();

    static {
        END.part = new Item();
    }

    static void partOfSentinel() {
        Queue<Item> queue = new ConcurrentLinkedQueue<>();
        Item item = new Item();
        item.part = new Item();
        queue.add(item);
        queue.add(END);
        queue.add(END);
        twice(() -> queue.remove().part.marked++); // expect data-race marked
    }

    static void givenWithNoOrder() {
        AtomicReference<Item> spare = new AtomicReference<>(new Item());
        twice(() -> {
            Item item = spare.getAndSet(null);
            if (item == null) return;
            item.relaxed++; // expect data-race relaxed
            spare.setOpaque(item);
        });
    }

    static void poolWithNoLock() {
        Deque<Item> pool = new ArrayDeque<>();
        pool.add(new Item());
        twice(() -> {
            Item item = pool.poll(); // expect data-race
            if (item != null) item.unlocked++; // expect data-race unlocked
        });
    }

    static void readOutsideCompute() {
        Map<Integer, Item> items = new ConcurrentHashMap<>();
        twice(() -> {
            Item result = items.compute(1, (key, old) -> {
                Item item = old == null ? new Item() : old;
                item.read++; // expect data-race read
                return item;
            });
            int seen = result.read;
        });
    }

    static void underTwoKeys() {
        Map<Long, Item> items = new ConcurrentHashMap<>();
        Item both = new Item();
        twice(() -> items.compute(Thread.currentThread().getId(), (key, old) -> both));
        twice(() -> items.computeIfPresent(Thread.currentThread().getId() - 2, (key, old) -> {
            old.keyed++; // expect data-race keyed
            return old;
        }));
    }

    static void takenAgainInCompute() {
        Map<Integer, Item> items = new ConcurrentHashMap<>();
        Queue<Item> out = new ConcurrentLinkedQueue<>();
        items.put(1, new Item());
        twice(() -> items.computeIfPresent(1, (key, old) -> {
            out.add(items.remove(key));
            old.nested++; // expect data-race nested
            return null;
        }));
        twice(() -> {
            Item item = out.poll();
            if (item != null) item.nested++;
        });
    }

    static void computeThatIsNotAtomic() {
        Map<Integer, Item> items = new ConcurrentSkipListMap<>();
        items.put(1, new Item());
        twice(() -> items.computeIfPresent(1, (key, old) -> {
            old.again++; // expect data-race again
            return old;
        }));
    }

    public static void main(String[] args) {
        usedAfterGiving();
        givenTwice();
        notRemoved();
        twoNames();
        givenBeforeException();
        commonPart();
        partOfSentinel();
        givenWithNoOrder();
        poolWithNoLock();
        readOutsideCompute();
        underTwoKeys();
        takenAgainInCompute();
        computeThatIsNotAtomic();
    }
}
