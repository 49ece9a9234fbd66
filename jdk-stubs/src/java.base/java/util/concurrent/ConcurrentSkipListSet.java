package java.util.concurrent;

import hb.collection.ConcurrentBag;
import hb.collection.Failures;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedSet;

public class ConcurrentSkipListSet<E> extends ConcurrentBag<E> implements NavigableSet<E>, Cloneable, Serializable {
    private final Comparator<? super E> comparator;

    public ConcurrentSkipListSet() { comparator = null; }

    public ConcurrentSkipListSet(Comparator<? super E> comparator) { this.comparator = comparator; }

    public ConcurrentSkipListSet(Collection<? extends E> source) {
        this();
        addAll(source);
    }

    public ConcurrentSkipListSet(SortedSet<E> source) {
        this(source.comparator());
        addAll(source);
    }

    public Comparator<? super E> comparator() { return comparator; }

    public void hb$search(Object wanted) { hb$searchSorted(Objects.requireNonNull(wanted)); }

    public void hb$add(E element) {
        if (element == null) throw Failures.NULL;
        hb$searchSorted(element);
        super.hb$add(element);
    }

    public ConcurrentSkipListSet<E> clone() { return (ConcurrentSkipListSet<E>) super.clone(); }

    public NavigableSet<E> headSet(E bound) { return headSet(bound, false); }

    public NavigableSet<E> tailSet(E bound) { return tailSet(bound, true); }

    public NavigableSet<E> subSet(E from, E to) { return subSet(from, true, to, false); }
}
