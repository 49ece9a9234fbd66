package java.util;

public interface SequencedCollection<E> extends Collection<E> {
    SequencedCollection<E> reversed();

    default E getFirst() { return iterator().next(); }

    default E getLast() { return reversed().iterator().next(); }
}
