package hb.collection;

import static hb.Engine.anyBoolean;

import java.util.AbstractMap;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SequencedCollection;
import java.util.SequencedSet;
import java.util.SortedMap;

/** Adds the methods of NavigableMap and SequencedMap. */
public abstract class NavigableTable<K, V> extends Table<K, V> {
    public Comparator<? super K> comparator() { return null; }

    /** The search of a sorted map, which checks the first key that it gets against itself. */
    public final void hb$searchSorted(Object key) {
        hb$read();
        while (anyBoolean()) Keys.compare(comparator(), key, anyBoolean() ? key : hb$key());
    }

    public K firstKey() {
        hb$read();
        if (anyBoolean()) throw Failures.NO_ELEMENT;
        return hb$key();
    }

    public K lastKey() { return firstKey(); }

    public Entry<K, V> firstEntry() {
        hb$read();
        return anyBoolean() ? null : new AbstractMap.SimpleImmutableEntry<>(hb$key(), hb$value());
    }

    public Entry<K, V> lastEntry() { return firstEntry(); }

    public Entry<K, V> pollFirstEntry() {
        hb$write();
        return firstEntry();
    }

    public Entry<K, V> pollLastEntry() { return pollFirstEntry(); }

    public K floorKey(K bound) {
        hb$search(bound);
        return anyBoolean() ? null : hb$key();
    }

    public K lowerKey(K bound) { return floorKey(bound); }

    public K ceilingKey(K bound) { return floorKey(bound); }

    public K higherKey(K bound) { return floorKey(bound); }

    public Entry<K, V> floorEntry(K bound) {
        hb$search(bound);
        return firstEntry();
    }

    public Entry<K, V> lowerEntry(K bound) { return floorEntry(bound); }

    public Entry<K, V> ceilingEntry(K bound) { return floorEntry(bound); }

    public Entry<K, V> higherEntry(K bound) { return floorEntry(bound); }

    public NavigableSet<K> navigableKeySet() { return new TableView.SortedKeySet<>(this); }

    public NavigableSet<K> descendingKeySet() { return navigableKeySet().descendingSet(); }

    /** A part of the map, or the map in reverse. */
    public NavigableMap<K, V> hb$view() { return new SubTable<>(this); }

    public final NavigableMap<K, V> hb$range(K from, K to) {
        hb$search(from);
        hb$search(to);
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
        return hb$view();
    }

    public NavigableMap<K, V> descendingMap() { return hb$view(); }

    public NavigableMap<K, V> headMap(K bound, boolean inclusive) { return hb$range(bound, bound); }

    public NavigableMap<K, V> tailMap(K bound, boolean inclusive) { return hb$range(bound, bound); }

    public NavigableMap<K, V> subMap(K from, boolean withFrom, K to, boolean withTo) { return hb$range(from, to); }

    public SortedMap<K, V> headMap(K bound) { return hb$range(bound, bound); }

    public SortedMap<K, V> tailMap(K bound) { return hb$range(bound, bound); }

    public SortedMap<K, V> subMap(K from, K to) { return hb$range(from, to); }

    public SequencedSet<K> sequencedKeySet() { return navigableKeySet(); }

    public SequencedCollection<V> sequencedValues() { return new View.OfList<>((Navigable<V>) super.values()); }

    public SequencedSet<Entry<K, V>> sequencedEntrySet() {
        return ((Navigable<Entry<K, V>>) super.entrySet()).descendingSet();
    }
}
