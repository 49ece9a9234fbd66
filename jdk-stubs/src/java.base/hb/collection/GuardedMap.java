package hb.collection;

import hb.Backing;
import hb.Concurrent;
import hb.PerCall;
import hb.SameLock;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A synchronized wrapper of a map, whose views share its monitor. */
@Concurrent(monitor = true)
public class GuardedMap<K, V, M extends Map<K, V>> implements Map<K, V>, Serializable {
    @Backing final M inner;
    @SameLock final Object mutex;

    public GuardedMap(M inner) {
        if (inner == null) throw Failures.NULL;
        this.inner = inner;
        mutex = this;
    }

    /** A view, which shares the monitor of its parent. */
    GuardedMap(M inner, Object mutex) {
        this.inner = inner;
        this.mutex = mutex;
    }

    public int size() { synchronized (mutex) { return inner.size(); } }

    public boolean isEmpty() { synchronized (mutex) { return inner.isEmpty(); } }

    public boolean containsKey(Object key) { synchronized (mutex) { return inner.containsKey(key); } }

    public boolean containsValue(Object value) { synchronized (mutex) { return inner.containsValue(value); } }

    public V get(Object key) { synchronized (mutex) { return inner.get(key); } }

    @PerCall
    public V getOrDefault(Object key, V fallback) { synchronized (mutex) { return inner.getOrDefault(key, fallback); } }

    public V put(K key, V value) { synchronized (mutex) { return inner.put(key, value); } }

    public V putIfAbsent(K key, V value) { synchronized (mutex) { return inner.putIfAbsent(key, value); } }

    public void putAll(Map<? extends K, ? extends V> source) { synchronized (mutex) { inner.putAll(source); } }

    public V remove(Object key) { synchronized (mutex) { return inner.remove(key); } }

    public boolean remove(Object key, Object value) { synchronized (mutex) { return inner.remove(key, value); } }

    public V replace(K key, V value) { synchronized (mutex) { return inner.replace(key, value); } }

    public boolean replace(K key, V old, V value) { synchronized (mutex) { return inner.replace(key, old, value); } }

    public void clear() { synchronized (mutex) { inner.clear(); } }

    public Set<K> keySet() { synchronized (mutex) { return new Guarded.OfSet<>(inner.keySet(), mutex); } }

    public Collection<V> values() { synchronized (mutex) { return new Guarded<>(inner.values(), mutex); } }

    public Set<Entry<K, V>> entrySet() { synchronized (mutex) { return new Guarded.OfSet<>(inner.entrySet(), mutex); } }

    public boolean equals(Object other) { synchronized (mutex) { return other == this || inner.equals(other); } }

    public int hashCode() { synchronized (mutex) { return inner.hashCode(); } }

    public String toString() { synchronized (mutex) { return inner.toString(); } }

    @PerCall
    public void forEach(BiConsumer<? super K, ? super V> action) { synchronized (mutex) { inner.forEach(action); } }

    @PerCall
    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        synchronized (mutex) { inner.replaceAll(function); }
    }

    @PerCall
    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        synchronized (mutex) { return inner.computeIfAbsent(key, function); }
    }

    @PerCall
    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        synchronized (mutex) { return inner.computeIfPresent(key, function); }
    }

    @PerCall
    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        synchronized (mutex) { return inner.compute(key, function); }
    }

    @PerCall
    public V merge(K key, V given, BiFunction<? super V, ? super V, ? extends V> function) {
        synchronized (mutex) { return inner.merge(key, given, function); }
    }

    public static final class Sorted<K, V> extends GuardedMap<K, V, SortedMap<K, V>> implements SortedMap<K, V> {
        public Sorted(SortedMap<K, V> inner) { super(inner); }

        Sorted(SortedMap<K, V> inner, Object mutex) { super(inner, mutex); }

        public Comparator<? super K> comparator() { synchronized (mutex) { return inner.comparator(); } }

        public K firstKey() { synchronized (mutex) { return inner.firstKey(); } }

        public K lastKey() { synchronized (mutex) { return inner.lastKey(); } }

        public SortedMap<K, V> headMap(K bound) { synchronized (mutex) { return view(inner.headMap(bound)); } }

        public SortedMap<K, V> tailMap(K bound) { synchronized (mutex) { return view(inner.tailMap(bound)); } }

        public SortedMap<K, V> subMap(K from, K to) { synchronized (mutex) { return view(inner.subMap(from, to)); } }

        private SortedMap<K, V> view(SortedMap<K, V> part) { return new Sorted<>(part, mutex); }
    }
}
