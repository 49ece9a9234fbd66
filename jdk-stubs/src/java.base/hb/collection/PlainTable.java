package hb.collection;

import hb.Summary;
import hb.Takes;
import hb.Witness;

/** The storage of a map that is not thread-safe. */
public abstract class PlainTable<K, V> extends NavigableTable<K, V> {
    @Witness private int state;
    @Summary private K keys;
    @Summary private V values;

    public void hb$read() { int seen = state; }

    public void hb$write() {
        if (state != 0) Failures.mayFailInRace();
        state = 0;
    }

    public void hb$search(Object key) {
        if (state != 0) Failures.mayFailInRace();
        super.hb$search(key);
    }

    public K hb$key() {
        if (state == 0) return keys;
        Failures.mayFailInRace();
        return null;
    }

    public V hb$value() { return state == 0 ? values : null; }

    @Takes public V hb$take() { return state == 0 ? values : null; }

    public void hb$store(K key, V value) {
        if (state != 0) Failures.mayFailInRace();
        state = 0;
        keys = key;
        values = value;
    }
}
