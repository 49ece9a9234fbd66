import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A view reads and writes the container that it came from. */
public class ViewsShareState {
    public static void main(String[] args) {
        Map<String, String> map = new TreeMap<>();
        Set<String> keys = map.keySet();
        List<String> list = new ArrayList<>();
        List<String> readOnly = Collections.unmodifiableList(list);
        new Thread(() -> {
            keys.remove("a"); // expect data-race TreeMap
            list.add("a"); // expect data-race ArrayList
        }).start();
        map.size(); // expect data-race TreeMap
        readOnly.isEmpty(); // expect data-race ArrayList
    }
}
