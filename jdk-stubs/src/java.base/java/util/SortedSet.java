package java.util;

import hb.stream.Split;

public interface SortedSet<E> extends SequencedSet<E> {
    Comparator<? super E> comparator();
    E first();
    E last();
    SortedSet<E> headSet(E bound);
    SortedSet<E> tailSet(E bound);
    SortedSet<E> subSet(E from, E to);

    default Spliterator<E> spliterator() { return new Split<>(this); }

    default E getFirst() { return first(); }

    default E getLast() { return last(); }

    /** A summary has no order. */
    default SortedSet<E> reversed() { return this; }
}
