package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Backing;
import java.util.Collections;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Set;

/** A part of a sorted map, or a map in reverse. */
public class SubTable<K, V> extends NavigableTable<K, V> implements NavigableMap<K, V> {
    @Backing private final NavigableTable<K, V> owner;

    public SubTable(NavigableTable<K, V> owner) { this.owner = owner; }

    public void hb$read() { owner.hb$read(); }

    public void hb$write() { owner.hb$write(); }

    public void hb$step() { owner.hb$step(); }

    public K hb$key() { return owner.hb$key(); }

    public V hb$value() { return owner.hb$value(); }

    public void hb$store(K key, V value) {
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
        owner.hb$store(key, value);
    }

    public void hb$search(Object key) { owner.hb$search(key); }

    public NavigableMap<K, V> hb$view() { return this; }

    public Set<K> keySet() { return navigableKeySet(); }

    public Comparator<? super K> comparator() {
        return anyBoolean() ? owner.comparator() : Collections.reverseOrder(owner.comparator());
    }
}
