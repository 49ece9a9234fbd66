package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Role;
import java.util.Iterator;

/** Adds the methods of Queue and Deque, and the older ones of Vector and Stack that mean the same. */
public abstract class Ends<E> extends Bag<E> {
    public boolean offer(E element) { return add(element); }

    public boolean offerFirst(E element) {
        addFirst(element);
        return true;
    }

    public boolean offerLast(E element) {
        addLast(element);
        return true;
    }

    public void addFirst(E element) { hb$add(element); }

    @Role(Role.APPEND)
    public void addLast(E element) { hb$add(element); }

    public E peek() {
        hb$read();
        return anyBoolean() ? null : hb$element();
    }

    public E peekFirst() { return peek(); }

    public E peekLast() { return peek(); }

    public E getFirst() {
        hb$read();
        if (anyBoolean()) throw Failures.NO_ELEMENT;
        return hb$element();
    }

    public E getLast() { return getFirst(); }

    public E element() { return getFirst(); }

    /** Removes any element, or none. */
    public final E hb$poll() {
        hb$write();
        return anyBoolean() ? null : hb$take();
    }

    public E poll() { return hb$poll(); }

    public E pollFirst() { return hb$poll(); }

    public E pollLast() { return hb$poll(); }

    public E removeFirst() {
        hb$write();
        if (anyBoolean()) throw Failures.NO_ELEMENT;
        return hb$take();
    }

    public E removeLast() { return removeFirst(); }

    public E remove() { return removeFirst(); }

    public E pop() { return removeFirst(); }

    public boolean removeFirstOccurrence(Object unwanted) { return remove(unwanted); }

    public boolean removeLastOccurrence(Object unwanted) { return remove(unwanted); }

    public Iterator<E> descendingIterator() { return new Cursor<>(this); }
}
