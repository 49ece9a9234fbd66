// args: --library
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Callers read what a getter returns with no lock, so it must be a copy. */
public class Views {
    private final Set<String> tags = new HashSet<>();
    private final Map<String, String> names = new HashMap<>();
    private final ArrayDeque<String> steps = new ArrayDeque<>();
    private final int[] counts = new int[4];
    private final List<String> copied = new LinkedList<>();
    private final long[] cloned = new long[4];

    public synchronized void change(String text) {
        tags.add(text); // expect data-race HashSet
        names.put(text, text); // expect data-race HashMap
        steps.add(text); // expect data-race ArrayDeque
        counts[0]++; // expect data-race int[]
        copied.add(text);
        cloned[0]++;
    }

    public synchronized Set<String> tags() { return Collections.unmodifiableSet(tags); } // expect data-race HashSet
    public synchronized Set<String> keys() { return names.keySet(); } // expect data-race HashMap
    public synchronized Iterator<String> steps() { return steps.iterator(); } // expect data-race ArrayDeque
    public synchronized int[] counts() { return counts; } // expect data-race int[]
    public synchronized List<String> copied() { return new ArrayList<>(copied); }
    public synchronized long[] cloned() { return cloned.clone(); }

    public static class Unshared {
        private final Set<String> own = new TreeSet<>();
        public void add(String text) { own.add(text); }
        public Set<String> own() { return own; }
    }
}
