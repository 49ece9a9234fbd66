import java.util.*;
import java.util.function.IntSupplier;

/** Objects that are changed after something that holds them is published, or that a race publishes. */
public class PrivateRegionsLeaked {
    static class Item { int late, loaded, thrown, chosen; }

    static class Holder { Item item; }

    static class Failure extends RuntimeException {
        final Holder holder;

        Failure(Holder holder) { this.holder = holder; }
    }

    static class Captured {
        final IntSupplier reader = () -> this.frozen; // expect data-race frozen
        int frozen = 1;
    }

    static class Started {
        int running;

        Started() {
            Thread own = new Thread(() -> running++); // expect data-race running
            own.start();
            running = 1;
        }
    }

    static volatile List<Item> list;
    static volatile Item loaded, thrown;
    static volatile Holder chosen = new Holder();
    static IntSupplier racy;

    static void publish(Holder holder) { loaded = holder.item; }

    static void work(boolean either) {
        List<Item> items = new ArrayList<>();
        Item late = new Item();
        items.add(late);
        list = items;
        late.late = 1; // expect data-race late

        Holder holder = new Holder();
        Item item = holder.item = new Item();
        publish(holder);
        item.loaded = 1; // expect data-race loaded

        holder = new Holder();
        item = holder.item = new Item();
        try {
            throw new Failure(holder);
        } catch (Failure failure) {
            thrown = failure.holder.item;
        }
        item.thrown = 1; // expect data-race thrown

        holder = either ? new Holder() : chosen;
        item = holder.item = new Item(); // expect data-race item
        item.chosen = 1; // expect data-race chosen

        racy = new Captured().reader; // expect data-race racy
        new Started();
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                work(args.length > 0);
                int sum = list.get(0).late + loaded.loaded + thrown.thrown + racy.getAsInt();
                if (!(args.length > 0)) sum += chosen.item.chosen;
            }).start();
        }
    }
}
