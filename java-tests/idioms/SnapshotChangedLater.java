import java.util.HashMap;
import java.util.Map;

/** A snapshot that is changed after it is published is no snapshot. */
public class SnapshotChangedLater {
    static volatile Map<String, Integer> routes = new HashMap<>();
    static synchronized void add(String name) {
        Map<String, Integer> next = new HashMap<>(routes);
        routes = next;
        next.put(name, 1); // expect data-race HashMap
    }

    public static void main(String[] args) {
        new Thread(() -> add("a")).start();
        routes.get("a"); // expect data-race HashMap
    }
}
