package hb.collection;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.Blocking;
import hb.PerCall;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The methods of Map, for a container that is one summary of its keys and one of its values.
 *
 * <p>{@link NavigableTable} adds the methods of sorted and sequenced maps, and its subclasses supply the storage.
 */
public abstract class Table<K, V> implements Map<K, V> {
    /** Looks at the map's structure. */
    public abstract void hb$read();

    /** Changes the map's structure. */
    public abstract void hb$write();

    /** Any key. The path ends if none was ever stored. */
    public abstract K hb$key();

    /** Any value. The path ends if none was ever stored. */
    public abstract V hb$value();

    /** Any value, which is removed. */
    public V hb$take() { return hb$value(); }

    public abstract void hb$store(K key, V value);

    /** One step of an iteration. */
    public void hb$step() {
        if (anyBoolean()) throw Failures.MODIFIED;
    }

    /** Makes the calls with which the map looks for a key: here, those of a hash table. */
    public void hb$search(Object key) {
        hb$read();
        // An empty table does not even hash.
        if (key == null || anyBoolean()) return;
        key.hashCode();
        while (anyBoolean()) Keys.collide(key, hb$key());
    }

    /** Some maps refuse even to look for null. */
    public void hb$checkValue(Object value) {}

    public final V hb$find(Object key) {
        hb$search(key);
        return anyBoolean() ? null : hb$value();
    }

    public final V hb$findAndTake(Object key) {
        hb$search(key);
        return anyBoolean() ? null : hb$take();
    }

    public final Entry<K, V> hb$entry() { return new TableEntry<>(this, hb$key()); }

    public final void hb$fill(Map<? extends K, ? extends V> source) {
        source.size();
        for (Entry<? extends K, ? extends V> entry : source.entrySet()) {
            K key = entry.getKey();
            hb$search(key);
            hb$store(key, entry.getValue());
        }
    }

    public int size() {
        hb$read();
        return anyInt(0, Integer.MAX_VALUE);
    }

    public boolean isEmpty() {
        hb$read();
        return anyBoolean();
    }

    public V get(Object key) { return hb$find(key); }

    @PerCall
    public V getOrDefault(Object key, V fallback) {
        hb$search(key);
        return anyBoolean() ? fallback : hb$value();
    }

    public boolean containsKey(Object key) {
        hb$search(key);
        if (anyBoolean()) return false;
        // Finding a key of a concurrent map happens after its insertion.
        hb$value();
        return true;
    }

    public boolean containsValue(Object value) {
        hb$checkValue(value);
        hb$read();
        while (value != null && anyBoolean()) value.equals(hb$value());
        return anyBoolean();
    }

    public V put(K key, V value) {
        V old = hb$find(key);
        hb$store(key, value);
        return old;
    }

    public void putAll(Map<? extends K, ? extends V> source) { hb$fill(source); }

    public V putIfAbsent(K key, V value) {
        V old = hb$find(key);
        if (old == null) hb$store(key, value);
        return old;
    }

    public V remove(Object key) {
        hb$write();
        return hb$findAndTake(key);
    }

    public boolean remove(Object key, Object value) {
        hb$checkValue(value);
        hb$write();
        return hb$holds(key, value);
    }

    public V replace(K key, V value) {
        hb$checkValue(value);
        hb$search(key);
        if (anyBoolean()) return null;
        V old = hb$value();
        hb$store(hb$key(), value);
        return old;
    }

    public boolean replace(K key, V expected, V value) {
        hb$checkValue(expected);
        hb$checkValue(value);
        if (!hb$holds(key, expected)) return false;
        hb$store(hb$key(), value);
        return true;
    }

    final boolean hb$holds(Object key, Object value) {
        hb$search(key);
        if (anyBoolean()) return false;
        // The maps differ in which of the two values is asked.
        V stored = hb$value();
        return anyBoolean() ? Objects.equals(value, stored) : Objects.equals(stored, value);
    }

    public void clear() { hb$write(); }

    @PerCall
    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        Blocking.holdStripe(hb$stripes());
        V old = hb$find(key);
        if (old != null) return old;
        V value = function.apply(key);
        hb$update(key, value);
        return value;
    }

    @PerCall
    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Blocking.holdStripe(hb$stripes());
        V old = hb$find(key);
        if (old == null) return null;
        V value = function.apply(key, old);
        hb$update(key, value);
        return value;
    }

    @PerCall
    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Blocking.holdStripe(hb$stripes());
        V value = function.apply(key, hb$find(key));
        hb$update(key, value);
        return value;
    }

    @PerCall
    public V merge(K key, V given, BiFunction<? super V, ? super V, ? extends V> function) {
        Blocking.holdStripe(hb$stripes());
        if (given == null) throw Failures.NULL;
        V old = hb$find(key);
        V value = old == null ? given : function.apply(old, given);
        hb$update(key, value);
        return value;
    }

    /** The map itself, if it locks the bin of a key while it writes or computes its value. */
    protected Object hb$stripes() { return null; }

    /** Stores what a callback computed, unless the callback itself changed the map. Null removes the key. */
    public void hb$update(K key, V value) {
        hb$step();
        if (value == null) {
            hb$write();
        } else {
            hb$store(key, value);
        }
    }

    @PerCall
    public void forEach(BiConsumer<? super K, ? super V> action) {
        while (anyBoolean()) {
            action.accept(hb$key(), hb$value());
            hb$step();
        }
    }

    @PerCall
    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        while (anyBoolean()) {
            K key = hb$key();
            hb$store(key, function.apply(key, hb$value()));
            hb$step();
        }
    }

    public Set<K> keySet() { return new TableView.KeySet<>(this); }

    public Collection<V> values() { return new TableView.Values<>(this); }

    public Set<Entry<K, V>> entrySet() { return new TableView.Entries<>(this); }

    @PerCall
    public Object clone() {
        hb$read();
        return hb$copy();
    }

    public boolean equals(Object other) {
        return other == this || other instanceof Map<?, ?> map && hb$sameEntries(map);
    }

    public int hashCode() { return entrySet().hashCode(); }

    public String toString() { return entrySet().toString(); }
}
