import java.util.*;

/** Objects that are changed after they are stored, while all that holds them is still unpublished. */
public class PrivateRegions {
    static class Base {
        class Hook implements Runnable {
            public void run() { changed(); }
        }

        final Runnable hook = new Hook();

        void changed() {}
    }

    static class Widget extends Base {
        int width, height;

        Widget() { width = 1; }

        void setHeight(int height) { this.height = height; }

        synchronized void changed() { width += height++; }
    }

    static class Node { Node parent; final List<Node> children = new ArrayList<>(); int weight; }

    static class Entry { int rank; }

    static volatile Widget widget;
    static volatile Node tree;
    static volatile Map<String, Entry> index;

    static void build() {
        Widget made = new Widget();
        made.setHeight(2);
        widget = made;

        Node root = new Node();
        for (int i = 0; i < 2; i++) {
            Node child = new Node();
            root.children.add(child);
            child.parent = root;
            child.weight = i;
            root.weight += i;
        }
        tree = root;

        Map<String, Entry> entries = new HashMap<>();
        Entry entry = new Entry();
        entries.put("a", entry);
        entry.rank = 1;
        entries.get("a").rank++;
        index = entries;
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                build();
                widget.hook.run();
                int sum = index.get("a").rank;
                for (Node child : tree.children) sum += child.weight + child.parent.weight;
            }).start();
        }
    }
}
