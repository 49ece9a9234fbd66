package java.util;

import hb.collection.Failures;
import hb.collection.PlainTable;
import java.io.Serializable;

public class HashMap<K, V> extends PlainTable<K, V> implements Cloneable, Serializable {
    public HashMap() {}

    public HashMap(int capacity) {
        if (capacity < 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public HashMap(int capacity, float loadFactor) {
        this(capacity);
        if (!(loadFactor > 0)) throw Failures.ILLEGAL_ARGUMENT;
    }

    public HashMap(Map<? extends K, ? extends V> source) { hb$fill(source); }

    public static <K, V> HashMap<K, V> newHashMap(int size) { return new HashMap<>(size); }
}
