import java.util.ArrayDeque;
import java.util.Queue;

/** An element that arrives through a plain container may be seen half built. */
public class PlainPublication {
    static class Item { int value; }
    static final Queue<Item> queue = new ArrayDeque<>();

    public static void main(String[] args) {
        new Thread(() -> {
            Item item = new Item();
            item.value = 1; // expect data-race value
            queue.add(item); // expect data-race ArrayDeque
        }).start();
        Item head = queue.peek(); // expect data-race ArrayDeque
        if (head != null) System.out.println(head.value); // expect values value = 0, 1; data-race value
    }
}
