import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.TreeMap;

/** Each container calls the methods of its keys that the real one calls; an identity map calls none. */
public class KeyCallbacks {
    static int hashed, compared, untouched;

    static class Hashed {
        @Override public int hashCode() { return hashed = 1; }
    }

    static class Sorted implements Comparable<Sorted> {
        @Override public int compareTo(Sorted other) { return compared = 2; }
    }

    static class Identified {
        @Override public int hashCode() { return untouched = 3; }
    }

    public static void main(String[] args) {
        new HashSet<>().add(new Hashed());
        new TreeMap<>().put(new Sorted(), "a");
        new IdentityHashMap<>().put(new Identified(), "a");
        int a = hashed; // expect values hashed includes 1
        int b = compared; // expect values compared includes 2
        int c = untouched; // expect values untouched = 0
    }
}
