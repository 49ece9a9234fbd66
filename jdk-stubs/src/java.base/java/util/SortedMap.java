package java.util;

public interface SortedMap<K, V> extends SequencedMap<K, V> {
    Comparator<? super K> comparator();
    K firstKey();
    K lastKey();
    SortedMap<K, V> headMap(K bound);
    SortedMap<K, V> tailMap(K bound);
    SortedMap<K, V> subMap(K from, K to);

    /** A summary has no order. */
    default SortedMap<K, V> reversed() { return this; }
}
