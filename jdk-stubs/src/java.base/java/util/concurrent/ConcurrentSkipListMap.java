package java.util.concurrent;

import hb.collection.ConcurrentTable;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedMap;

public class ConcurrentSkipListMap<K, V> extends ConcurrentTable<K, V>
        implements ConcurrentNavigableMap<K, V>, Cloneable, Serializable {
    private final Comparator<? super K> comparator;

    public ConcurrentSkipListMap() { comparator = null; }

    public ConcurrentSkipListMap(Comparator<? super K> comparator) { this.comparator = comparator; }

    public ConcurrentSkipListMap(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public ConcurrentSkipListMap(SortedMap<K, ? extends V> source) {
        this(source.comparator());
        hb$fill(source);
    }

    public Comparator<? super K> comparator() { return comparator; }

    public void hb$search(Object key) { hb$searchSorted(Objects.requireNonNull(key)); }

    public NavigableSet<K> keySet() { return navigableKeySet(); }

    public ConcurrentSkipListMap<K, V> clone() { return (ConcurrentSkipListMap<K, V>) super.clone(); }

    /** A summary has no order and no bounds, and a concurrent view needs no lock of its own. */
    public ConcurrentNavigableMap<K, V> descendingMap() { return this; }

    public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
        hb$range(from, to);
        return this;
    }

    public ConcurrentNavigableMap<K, V> subMap(K from, boolean withFrom, K to, boolean withTo) {
        return subMap(from, to);
    }

    public ConcurrentNavigableMap<K, V> headMap(K bound) { return subMap(bound, bound); }

    public ConcurrentNavigableMap<K, V> headMap(K bound, boolean inclusive) { return subMap(bound, bound); }

    public ConcurrentNavigableMap<K, V> tailMap(K bound) { return subMap(bound, bound); }

    public ConcurrentNavigableMap<K, V> tailMap(K bound, boolean inclusive) { return subMap(bound, bound); }
}
