import java.util.ArrayList;
import java.util.List;

/** Nodes and stream stages that never leave their outer instance run under its lock. One that is handed out does not. */
public class InnerObjectsOfAnOwner {
    private class Node {
        int weight;

        void grow() { size += ++weight; }
    }

    class Handle {
        void touch() { touches++; } // expect data-race touches
    }

    private final List<Node> nodes = new ArrayList<>();
    int size, limit, touches;

    synchronized long add() {
        nodes.add(new Node());
        for (Node node : nodes) node.grow();
        limit++;
        return nodes.stream().filter(node -> node.weight++ > limit).count();
    }

    synchronized Handle handle() { return new Handle(); }

    synchronized void use(Handle anybodys) { anybodys.touch(); }

    public static void main(String[] args) {
        InnerObjectsOfAnOwner[] all = new InnerObjectsOfAnOwner[2];
        for (int i = 0; i < 2; i++) all[i] = new InnerObjectsOfAnOwner();
        for (int t = 0; t < 2; t++) {
            InnerObjectsOfAnOwner own = all[t];
            new Thread(() -> { all[0].add(); own.use(all[0].handle()); }).start();
        }
    }
}
