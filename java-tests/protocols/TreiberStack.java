import java.util.concurrent.atomic.AtomicReference;

/** A node is filled in before the compare-and-set that publishes it. */
public class TreiberStack {
    static class Node {
        int value;
        Node next;
    }

    final AtomicReference<Node> top = new AtomicReference<>();

    void push(int value) {
        Node node = new Node();
        node.value = value;
        Node below;
        do {
            below = top.get();
            node.next = below;
        } while (!top.compareAndSet(below, node));
    }

    int pop() {
        while (true) {
            Node node = top.get();
            if (node == null) return -1;
            if (top.compareAndSet(node, node.next)) return node.value; // expect values value = 1, 2
        }
    }

    public static void main(String[] args) {
        TreiberStack stack = new TreiberStack();
        new Thread(() -> stack.push(1)).start();
        new Thread(() -> { stack.push(2); stack.pop(); }).start();
        stack.pop();
    }
}
