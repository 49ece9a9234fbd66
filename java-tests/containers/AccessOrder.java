import java.util.LinkedHashMap;
import java.util.Map;
import java.util.WeakHashMap;

/** A look-up writes to a map in access order, and to a weak one, but not to one in insertion order. */
public class AccessOrder {
    static final Map<String, String> recent = new LinkedHashMap<>(16, 0.75f, true);
    static final Map<String, String> inserted = new LinkedHashMap<>(16, 0.75f, false);
    static final Map<String, String> weak = new WeakHashMap<>();

    static void lookUp() {
        recent.get("a"); // expect data-race LinkedHashMap
        inserted.get("a");
        weak.get("a"); // expect data-race WeakHashMap
    }

    public static void main(String[] args) {
        recent.put("a", "b");
        inserted.put("a", "b");
        weak.put("a", "b");
        new Thread(AccessOrder::lookUp).start();
        lookUp();
    }
}
