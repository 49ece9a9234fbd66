package java.util;

import static hb.Engine.anyInt;
import static hb.Engine.anyString;

import hb.collection.Failures;
import hb.collection.Pair;
import java.io.Serializable;

/** Everything goes through the subclass's entrySet and put. */
public abstract class AbstractMap<K, V> implements Map<K, V> {
    protected AbstractMap() {}

    public abstract Set<Entry<K, V>> entrySet();

    public int size() { return entrySet().size(); }

    public boolean isEmpty() { return size() == 0; }

    public boolean containsKey(Object key) { return find(key, entrySet().iterator()) != null; }

    public boolean containsValue(Object value) {
        for (Entry<K, V> entry : entrySet()) {
            if (Objects.equals(value, entry.getValue())) return true;
        }
        return false;
    }

    public V get(Object key) {
        Entry<K, V> entry = find(key, entrySet().iterator());
        return entry == null ? null : entry.getValue();
    }

    public V put(K key, V value) { throw Failures.UNSUPPORTED; }

    public void putAll(Map<? extends K, ? extends V> source) {
        for (Entry<? extends K, ? extends V> entry : source.entrySet()) put(entry.getKey(), entry.getValue());
    }

    public V remove(Object key) {
        Iterator<Entry<K, V>> cursor = entrySet().iterator();
        Entry<K, V> entry = find(key, cursor);
        if (entry == null) return null;
        V old = entry.getValue();
        cursor.remove();
        return old;
    }

    private Entry<K, V> find(Object key, Iterator<Entry<K, V>> cursor) {
        while (cursor.hasNext()) {
            Entry<K, V> entry = cursor.next();
            if (Objects.equals(key, entry.getKey())) return entry;
        }
        return null;
    }

    public void clear() { entrySet().clear(); }

    public Set<K> keySet() { return new KeySet(); }

    public Collection<V> values() { return new Values(); }

    public boolean equals(Object other) {
        return other == this || other instanceof Map<?, ?> map && hb$sameEntries(map);
    }

    public int hashCode() {
        for (Entry<K, V> entry : entrySet()) entry.hashCode();
        return anyInt();
    }

    public String toString() {
        for (Entry<K, V> entry : entrySet()) {
            Objects.toString(entry.getKey());
            Objects.toString(entry.getValue());
        }
        return anyString();
    }

    protected Object clone() throws CloneNotSupportedException { return super.clone(); }

    /** One half of each entry. */
    private abstract class Half<E> extends AbstractCollection<E> {
        abstract E of(Entry<K, V> entry);

        public int size() { return AbstractMap.this.size(); }

        public boolean isEmpty() { return AbstractMap.this.isEmpty(); }

        public void clear() { AbstractMap.this.clear(); }

        public Iterator<E> iterator() {
            Iterator<Entry<K, V>> entries = entrySet().iterator();
            return new Iterator<>() {
                public boolean hasNext() { return entries.hasNext(); }

                public E next() { return of(entries.next()); }

                public void remove() { entries.remove(); }
            };
        }
    }

    private final class KeySet extends Half<K> implements Set<K> {
        K of(Entry<K, V> entry) { return entry.getKey(); }

        public boolean contains(Object key) { return containsKey(key); }

        public boolean equals(Object other) { return other instanceof Set<?> set && hb$sameSet(set); }

        public int hashCode() { return hb$hashElements(); }
    }

    private final class Values extends Half<V> {
        V of(Entry<K, V> entry) { return entry.getValue(); }

        public boolean contains(Object value) { return containsValue(value); }
    }

    public static class SimpleEntry<K, V> extends Pair<K, V> implements Serializable {
        private final K key;
        private V value;

        public SimpleEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleEntry(Entry<? extends K, ? extends V> entry) { this(entry.getKey(), entry.getValue()); }

        public K getKey() { return key; }

        public V getValue() { return value; }

        public V setValue(V replacement) {
            V old = value;
            value = replacement;
            return old;
        }
    }

    public static class SimpleImmutableEntry<K, V> extends Pair<K, V> implements Serializable {
        private final K key;
        private final V value;

        public SimpleImmutableEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleImmutableEntry(Entry<? extends K, ? extends V> entry) { this(entry.getKey(), entry.getValue()); }

        public K getKey() { return key; }

        public V getValue() { return value; }

        public V setValue(V replacement) { throw Failures.UNSUPPORTED; }
    }
}
