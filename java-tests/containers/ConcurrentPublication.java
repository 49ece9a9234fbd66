import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Every concurrent container publishes its elements safely. */
public class ConcurrentPublication {
    static class Item {
        int value;
        Item(int value) { this.value = value; }
    }

    static final List<Item> list = new CopyOnWriteArrayList<>();
    static final Queue<Item> queue = new ConcurrentLinkedQueue<>();
    static final Map<String, Item> sorted = new ConcurrentSkipListMap<>();
    static final Set<Item> set = ConcurrentHashMap.newKeySet();

    public static void main(String[] args) {
        new Thread(() -> {
            list.add(new Item(1));
            queue.offer(new Item(2));
            sorted.put("a", new Item(3));
            set.add(new Item(4));
        }).start();
        int sum = 0;
        for (Item item : list) sum += item.value; // expect values value includes 1; values value excludes 0
        Item head = queue.poll();
        if (head != null) sum += head.value; // expect values value includes 2; values value excludes 0
        for (Item item : sorted.values()) sum += item.value; // expect values value includes 3; values value excludes 0
        for (Item item : set) sum += item.value; // expect values value includes 4; values value excludes 0
    }
}
