package hb.collection;

import static hb.Engine.anyBoolean;

import java.util.Comparator;

/** The methods that a container calls on its elements and keys. */
public final class Keys {
    private Keys() {}

    /** A null comparator stands for the natural order. */
    public static <T> int compare(Comparator<? super T> comparator, Object a, Object b) {
        return comparator == null ? ((Comparable<Object>) a).compareTo(b) : comparator.compare((T) a, (T) b);
    }

    /** A hash table meets a stored key in the bucket of another. It keeps a crowded bucket sorted. */
    public static void collide(Object key, Object stored) {
        if (!key.equals(stored) && key instanceof Comparable comparable && stored != null && anyBoolean()) {
            comparable.compareTo(stored);
        }
    }
}
