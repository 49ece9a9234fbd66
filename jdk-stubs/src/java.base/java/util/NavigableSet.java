package java.util;

public interface NavigableSet<E> extends SortedSet<E> {
    E lower(E bound);
    E floor(E bound);
    E ceiling(E bound);
    E higher(E bound);
    E pollFirst();
    E pollLast();
    Iterator<E> descendingIterator();
    NavigableSet<E> descendingSet();
    NavigableSet<E> headSet(E bound, boolean inclusive);
    NavigableSet<E> tailSet(E bound, boolean inclusive);
    NavigableSet<E> subSet(E from, boolean withFrom, E to, boolean withTo);

    default NavigableSet<E> reversed() { return descendingSet(); }
}
