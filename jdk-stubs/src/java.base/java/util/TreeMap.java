package java.util;

import hb.collection.PlainTable;
import java.io.Serializable;

public class TreeMap<K, V> extends PlainTable<K, V> implements NavigableMap<K, V>, Cloneable, Serializable {
    private final Comparator<? super K> comparator;

    public TreeMap() { comparator = null; }

    public TreeMap(Comparator<? super K> comparator) { this.comparator = comparator; }

    public TreeMap(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public TreeMap(SortedMap<K, ? extends V> source) {
        this(source.comparator());
        hb$fill(source);
    }

    public Comparator<? super K> comparator() { return comparator; }

    public void hb$search(Object key) { hb$searchSorted(key); }

    public Set<K> keySet() { return navigableKeySet(); }
}
