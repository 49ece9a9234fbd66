package java.util;

public interface Deque<E> extends Queue<E>, SequencedCollection<E> {
    E getFirst();
    E getLast();

    /** A summary has no order. */
    default Deque<E> reversed() { return this; }
}
