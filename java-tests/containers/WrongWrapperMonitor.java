import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The views of a synchronized map lock the map, so holding a view's own monitor guards nothing. */
public class WrongWrapperMonitor {
    static final Map<String, String> map = Collections.synchronizedMap(new HashMap<>());

    public static void main(String[] args) {
        Set<String> keys = map.keySet();
        new Thread(() -> map.put("a", "b")).start(); // expect data-race HashMap
        synchronized (keys) {
            for (String key : keys) key.length(); // expect data-race HashMap
        }
    }
}
