package java.util;

public interface NavigableMap<K, V> extends SortedMap<K, V> {
    NavigableMap<K, V> descendingMap();

    default NavigableMap<K, V> reversed() { return descendingMap(); }
}
