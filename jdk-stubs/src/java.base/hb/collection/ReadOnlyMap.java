package hb.collection;

import hb.PerCall;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;

/** An unmodifiable view of a map. Its entries are the map's own. */
public class ReadOnlyMap<K, V, M extends Map<K, V>> implements Map<K, V>, Serializable {
    final M inner;

    public ReadOnlyMap(M inner) {
        if (inner == null) throw Failures.NULL;
        this.inner = inner;
    }

    public int size() { return inner.size(); }

    public boolean isEmpty() { return inner.isEmpty(); }

    public boolean containsKey(Object key) { return inner.containsKey(key); }

    public boolean containsValue(Object value) { return inner.containsValue(value); }

    public V get(Object key) { return inner.get(key); }

    @PerCall
    public V getOrDefault(Object key, V fallback) { return inner.getOrDefault(key, fallback); }

    @PerCall
    public void forEach(BiConsumer<? super K, ? super V> action) { inner.forEach(action); }

    public Set<K> keySet() { return new Forwarding.OfSet<>(inner.keySet()); }

    public Collection<V> values() { return new Forwarding<>(inner.values(), false); }

    public Set<Entry<K, V>> entrySet() { return new Forwarding.OfSet<>(inner.entrySet()); }

    public boolean equals(Object other) { return other == this || inner.equals(other); }

    public int hashCode() { return inner.hashCode(); }

    public String toString() { return inner.toString(); }

    public V put(K key, V value) { throw Failures.UNSUPPORTED; }

    public void putAll(Map<? extends K, ? extends V> source) { throw Failures.UNSUPPORTED; }

    public V remove(Object key) { throw Failures.UNSUPPORTED; }

    public void clear() { throw Failures.UNSUPPORTED; }

    public static final class Sorted<K, V> extends ReadOnlyMap<K, V, SortedMap<K, V>> implements SortedMap<K, V> {
        public Sorted(SortedMap<K, V> inner) { super(inner); }

        public Comparator<? super K> comparator() { return inner.comparator(); }

        public K firstKey() { return inner.firstKey(); }

        public K lastKey() { return inner.lastKey(); }

        public SortedMap<K, V> headMap(K bound) { return new Sorted<>(inner.headMap(bound)); }

        public SortedMap<K, V> tailMap(K bound) { return new Sorted<>(inner.tailMap(bound)); }

        public SortedMap<K, V> subMap(K from, K to) { return new Sorted<>(inner.subMap(from, to)); }
    }
}
