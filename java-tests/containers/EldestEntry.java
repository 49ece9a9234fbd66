import java.util.LinkedHashMap;
import java.util.Map;

/** An insertion asks the subclass whether to evict, and shows it an entry of the map. */
public class EldestEntry {
    static class Page { int number = 7; }

    static class Cache extends LinkedHashMap<String, Page> {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Page> eldest) {
            return eldest.getValue().number > size(); // expect values number = 7
        }
    }

    public static void main(String[] args) {
        new Cache().put("a", new Page());
    }
}
