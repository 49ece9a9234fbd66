package java.util;

import hb.collection.PlainBag;
import java.io.Serializable;

public class TreeSet<E> extends PlainBag<E> implements NavigableSet<E>, Cloneable, Serializable {
    private final Comparator<? super E> comparator;

    public TreeSet() { comparator = null; }

    public TreeSet(Comparator<? super E> comparator) { this.comparator = comparator; }

    public TreeSet(Collection<? extends E> source) {
        this();
        addAll(source);
    }

    public TreeSet(SortedSet<E> source) {
        this(source.comparator());
        addAll(source);
    }

    public Comparator<? super E> comparator() { return comparator; }

    public void hb$search(Object wanted) { hb$searchSorted(wanted); }

    public void hb$add(E element) {
        hb$searchSorted(element);
        super.hb$add(element);
    }
}
