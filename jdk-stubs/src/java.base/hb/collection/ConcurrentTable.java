package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Concurrent;
import hb.Summary;
import hb.Takes;

/** The storage of a thread-safe map: storing an entry happens before getting it, and nothing races. */
@Concurrent
public abstract class ConcurrentTable<K, V> extends NavigableTable<K, V> {
    @Summary private volatile K keys;
    @Summary private volatile V values;

    public void hb$read() {}

    public void hb$write() {}

    public void hb$step() {}

    public K hb$key() { return keys; }

    public V hb$value() { return values; }

    @Takes public V hb$take() { return values; }

    public void hb$store(K key, V value) {
        if (key == null || value == null) throw Failures.NULL;
        keys = key;
        values = value;
    }

    public void hb$checkValue(Object value) {
        if (value == null && anyBoolean()) throw Failures.NULL;
    }

    public void hb$search(Object key) {
        key.hashCode();
        while (anyBoolean()) Keys.collide(key, hb$key());
    }
}
