package java.util;

import hb.collection.Failures;
import hb.collection.PlainTable;

/** Every look-up may drop entries whose keys were collected, so it writes. */
public class WeakHashMap<K, V> extends PlainTable<K, V> {
    public WeakHashMap() {}

    public WeakHashMap(int capacity) {
        if (capacity < 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public WeakHashMap(int capacity, float loadFactor) {
        this(capacity);
        if (!(loadFactor > 0)) throw Failures.ILLEGAL_ARGUMENT;
    }

    public WeakHashMap(Map<? extends K, ? extends V> source) { putAll(source); }

    public static <K, V> WeakHashMap<K, V> newWeakHashMap(int size) { return new WeakHashMap<>(size); }

    public void hb$read() { hb$write(); }
}
