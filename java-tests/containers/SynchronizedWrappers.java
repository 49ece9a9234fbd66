import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Iterating under the wrapper's monitor is safe, and so is copying into a list, which takes a snapshot. */
public class SynchronizedWrappers {
    static final List<String> names = Collections.synchronizedList(new ArrayList<>());
    static final Map<String, String> map = Collections.synchronizedMap(new HashMap<>());

    public static void main(String[] args) {
        new Thread(() -> {
            names.add("a");
            map.put("a", "b");
        }).start();
        synchronized (names) {
            for (String name : names) name.length();
        }
        synchronized (map) {
            for (String key : map.keySet()) key.length();
        }
        map.values().size();
        new ArrayList<>(names);
        names.forEach(String::length);
    }
}
