package hb.collection;

import hb.Concurrent;
import hb.Summary;
import hb.Takes;

/** The storage of a thread-safe collection: adding an element happens before getting it, and nothing races. */
@Concurrent
public abstract class ConcurrentBag<E> extends Navigable<E> {
    @Summary private volatile E elements;

    public void hb$read() {}

    public void hb$write() {}

    public E hb$element() { return elements; }

    @Takes public E hb$take() { return elements; }

    public E hb$next() { return elements; }

    public void hb$add(E element) { elements = element; }
}
