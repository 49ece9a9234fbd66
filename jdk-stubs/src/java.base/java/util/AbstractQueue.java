package java.util;

import hb.collection.Failures;

/** Everything goes through the subclass's offer, poll and peek. */
public abstract class AbstractQueue<E> extends AbstractCollection<E> implements Queue<E> {
    protected AbstractQueue() {}

    public boolean add(E element) {
        if (!offer(element)) throw Failures.ILLEGAL_STATE;
        return true;
    }

    public E remove() { return present(poll()); }

    public E element() { return present(peek()); }

    public void clear() {
        while (poll() != null) {}
    }

    private E present(E head) {
        if (head == null) throw Failures.NO_ELEMENT;
        return head;
    }
}
