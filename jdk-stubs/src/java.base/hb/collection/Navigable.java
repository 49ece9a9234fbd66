package hb.collection;

import static hb.Engine.anyBoolean;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.SortedSet;

/** Adds the methods of NavigableSet. */
public abstract class Navigable<E> extends Indexed<E> {
    public Comparator<? super E> comparator() { return null; }

    /** The search of a sorted container, which checks the first key that it gets against itself. */
    public final void hb$searchSorted(Object wanted) {
        hb$read();
        while (anyBoolean()) Keys.compare(comparator(), wanted, anyBoolean() ? wanted : hb$element());
    }

    /** The search of a hash table. */
    public final void hb$searchHashed(Object wanted) {
        hb$read();
        if (wanted == null || anyBoolean()) return;
        wanted.hashCode();
        while (anyBoolean()) Keys.collide(wanted, hb$element());
    }

    /** Restores a heap after a removal. */
    public final void hb$sift() {
        while (anyBoolean()) Keys.compare(comparator(), hb$element(), hb$element());
    }

    public E first() { return getFirst(); }

    public E last() { return getFirst(); }

    public E floor(E bound) {
        hb$search(bound);
        return anyBoolean() ? null : hb$element();
    }

    public E lower(E bound) { return floor(bound); }

    public E ceiling(E bound) { return floor(bound); }

    public E higher(E bound) { return floor(bound); }

    public NavigableSet<E> descendingSet() { return new View.OfSortedSet<>(this); }

    public NavigableSet<E> headSet(E bound, boolean inclusive) {
        hb$search(bound);
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
        return descendingSet();
    }

    public NavigableSet<E> tailSet(E bound, boolean inclusive) { return headSet(bound, inclusive); }

    public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
        hb$search(from);
        return headSet(to, toInclusive);
    }

    public SortedSet<E> headSet(E bound) { return headSet(bound, false); }

    public SortedSet<E> tailSet(E bound) { return tailSet(bound, true); }

    public SortedSet<E> subSet(E from, E to) { return subSet(from, true, to, false); }
}
