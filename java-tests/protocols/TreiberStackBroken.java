import java.util.concurrent.atomic.AtomicReference;

/** A node gets its value after it is published. */
public class TreiberStackBroken {
    static class Node {
        int value;
        Node next;
    }

    final AtomicReference<Node> top = new AtomicReference<>();

    void push(int value) {
        Node node = new Node();
        Node below;
        do {
            below = top.get();
            node.next = below;
        } while (!top.compareAndSet(below, node));
        node.value = value; // expect data-race value
    }

    int pop() {
        while (true) {
            Node node = top.get();
            if (node == null) return -1;
            if (top.compareAndSet(node, node.next)) return node.value; // expect values value = 0, 1, 2; data-race value
        }
    }

    public static void main(String[] args) {
        TreiberStackBroken stack = new TreiberStackBroken();
        new Thread(() -> stack.push(1)).start();
        new Thread(() -> { stack.push(2); stack.pop(); }).start();
        stack.pop();
    }
}
