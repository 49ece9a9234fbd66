import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The inherited methods of the abstract collections reach what a subclass implements. */
public class AbstractBases {
    static class Squares extends AbstractList<Integer> {
        int length = 3, offset = 1;
        @Override public int size() { return length; } // expect values length = 3
        @Override public Integer get(int i) { return i * i + offset; } // expect values offset = 1
    }

    static class Single extends AbstractMap<String, String> {
        String name = "a";
        @Override public Set<Entry<String, String>> entrySet() {
            return Set.of(Map.entry(name, "b")); // expect values name excludes null
        }
    }

    static class Counting extends HashSet<String> {
        int step = 1;
        @Override public boolean add(String text) { return step > 0 && super.add(text); } // expect values step = 1
    }

    public static void main(String[] args) {
        new Squares().contains(5);
        new Single().keySet().iterator().next();
        new Counting().addAll(List.of("a"));
    }
}
