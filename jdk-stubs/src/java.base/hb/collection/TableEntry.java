package hb.collection;

import static hb.Engine.anyBoolean;

/** An entry that reads and writes through to its map. */
final class TableEntry<K, V> extends Pair<K, V> {
    private final Table<K, V> owner;
    private final K key;

    TableEntry(Table<K, V> owner, K key) {
        this.owner = owner;
        this.key = key;
    }

    public K getKey() { return key; }

    public V getValue() { return owner.hb$value(); }

    public V setValue(V value) {
        if (anyBoolean()) throw Failures.UNSUPPORTED;
        V old = owner.hb$value();
        owner.hb$store(key, value);
        return old;
    }
}
