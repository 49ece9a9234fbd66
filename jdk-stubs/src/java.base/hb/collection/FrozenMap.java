package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Quiet;
import hb.Summary;
import java.io.Serializable;
import java.util.NavigableMap;

/** An immutable map, which is filled before anyone sees it. It is navigable only as {@link Sorted}, which is empty. */
public class FrozenMap<K, V> extends NavigableTable<K, V> implements Serializable {
    @Quiet @Summary private K keys;
    @Quiet @Summary private V values;

    public FrozenMap<K, V> withNullable(K key, V value) {
        keys = key;
        values = value;
        return this;
    }

    public FrozenMap<K, V> with(K key, V value) {
        if (key == null || value == null) throw Failures.NULL;
        hb$search(key);
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
        return withNullable(key, value);
    }

    public void hb$read() {}

    /** A removal that has nothing to remove may be let through. */
    public void hb$write() {
        if (anyBoolean()) throw Failures.UNSUPPORTED;
    }

    public void hb$step() {}

    public K hb$key() { return keys; }

    public V hb$value() { return values; }

    public void hb$store(K key, V value) { throw Failures.UNSUPPORTED; }

    public void hb$checkValue(Object value) {
        if (value == null && anyBoolean()) throw Failures.NULL;
    }

    public void hb$search(Object key) {
        if (key == null && anyBoolean()) throw Failures.NULL;
        // The smallest maps do without hashing.
        if (key != null && anyBoolean()) key.hashCode();
        while (key != null && anyBoolean()) key.equals(keys);
    }

    public static final class Sorted<K, V> extends FrozenMap<K, V> implements NavigableMap<K, V> {}
}
