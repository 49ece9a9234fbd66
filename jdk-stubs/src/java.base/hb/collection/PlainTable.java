package hb.collection;

import hb.Summary;

/** The storage of a map that is not thread-safe. */
public abstract class PlainTable<K, V> extends NavigableTable<K, V> {
    private int state;
    @Summary private K keys;
    @Summary private V values;

    public void hb$read() { int seen = state; }

    public void hb$write() { state = 0; }

    public K hb$key() {
        int seen = state;
        return keys;
    }

    public V hb$value() { return values; }

    public void hb$store(K key, V value) {
        state = 0;
        keys = key;
        values = value;
    }
}
