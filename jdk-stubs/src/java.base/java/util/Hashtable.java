package java.util;

import static hb.Engine.anyBoolean;

import hb.Concurrent;
import hb.PerCall;
import hb.collection.Bag;
import hb.collection.ConcurrentTable;
import hb.collection.Cursor;
import hb.collection.Failures;
import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Every method takes the table's monitor, but iterators and enumerations step without it. */
@Concurrent(monitor = true)
public class Hashtable<K, V> extends ConcurrentTable<K, V> implements Cloneable, Serializable {
    private int state;

    public Hashtable() {}

    public Hashtable(int capacity) {
        if (capacity < 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public Hashtable(int capacity, float loadFactor) {
        this(capacity);
        if (!(loadFactor > 0)) throw Failures.ILLEGAL_ARGUMENT;
    }

    public Hashtable(Map<? extends K, ? extends V> source) { putAll(source); }

    public synchronized void hb$read() {}

    public synchronized void hb$write() { state = 0; }

    public void hb$step() {
        int seen = state;
        if (anyBoolean()) throw Failures.MODIFIED;
    }

    public synchronized void hb$store(K key, V value) {
        state = 0;
        super.hb$store(key, value);
    }

    public synchronized void hb$search(Object key) {
        key.hashCode();
        while (anyBoolean()) hb$key().equals(key);
    }

    public synchronized void putAll(Map<? extends K, ? extends V> source) {
        for (Entry<? extends K, ? extends V> entry : source.entrySet()) put(entry.getKey(), entry.getValue());
    }

    @PerCall
    public synchronized V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        return super.computeIfAbsent(key, function);
    }

    @PerCall
    public synchronized V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return super.computeIfPresent(key, function);
    }

    @PerCall
    public synchronized V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return super.compute(key, function);
    }

    @PerCall
    public synchronized V merge(K key, V given, BiFunction<? super V, ? super V, ? extends V> function) {
        return super.merge(key, given, function);
    }

    @PerCall
    public synchronized void forEach(BiConsumer<? super K, ? super V> action) { super.forEach(action); }

    @PerCall
    public synchronized void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        super.replaceAll(function);
    }

    public synchronized boolean equals(Object other) { return super.equals(other); }

    public synchronized int hashCode() { return super.hashCode(); }

    public synchronized String toString() { return super.toString(); }

    public synchronized boolean contains(Object value) { return super.containsValue(Objects.requireNonNull(value)); }

    public boolean containsValue(Object value) { return contains(value); }

    public Enumeration<K> keys() { return new Cursor<>((Bag<K>) super.keySet()); }

    public Enumeration<V> elements() { return new Cursor<>((Bag<V>) super.values()); }

    protected void rehash() { hb$write(); }
}
