package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Backing;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;

/** The keys, values or entries of a map. */
public abstract class TableView<K, V, E> extends Navigable<E> {
    @Backing protected final Table<K, V> owner;

    TableView(Table<K, V> owner) { this.owner = owner; }

    public void hb$read() { owner.hb$read(); }

    public void hb$write() { owner.hb$write(); }

    public void hb$add(E element) { throw Failures.UNSUPPORTED; }

    public E hb$next() {
        owner.hb$step();
        return hb$element();
    }

    public static class KeySet<K, V> extends TableView<K, V, K> implements Set<K> {
        public KeySet(Table<K, V> owner) { super(owner); }

        public K hb$element() { return owner.hb$key(); }

        public void hb$search(Object key) { owner.hb$search(key); }
    }

    static final class SortedKeySet<K, V> extends KeySet<K, V> implements NavigableSet<K> {
        SortedKeySet(NavigableTable<K, V> owner) { super(owner); }

        public Comparator<? super K> comparator() { return ((NavigableTable<K, V>) owner).comparator(); }
    }

    static final class Values<K, V> extends TableView<K, V, V> {
        Values(Table<K, V> owner) { super(owner); }

        public V hb$element() {
            owner.hb$read();
            return owner.hb$value();
        }
    }

    static final class Entries<K, V> extends TableView<K, V, Map.Entry<K, V>> implements Set<Map.Entry<K, V>> {
        Entries(Table<K, V> owner) { super(owner); }

        public Map.Entry<K, V> hb$element() { return owner.hb$entry(); }

        public void hb$add(Map.Entry<K, V> entry) {
            if (!(owner instanceof ConcurrentMap) || anyBoolean()) throw Failures.UNSUPPORTED;
            owner.put(entry.getKey(), entry.getValue());
        }

        public void hb$search(Object wanted) {
            if (wanted instanceof Map.Entry<?, ?> entry) owner.hb$holds(entry.getKey(), entry.getValue());
        }
    }
}
