package hb.collection;

import static hb.Engine.anyInt;

import hb.Summary;

/** The storage of a collection that is not thread-safe. */
public abstract class PlainBag<E> extends Navigable<E> {
    /** The state cell, under the name by which subclasses of the JDK's lists know it. */
    protected int modCount;

    @Summary private E elements;

    public void hb$read() { int seen = modCount; }

    public void hb$write() { modCount = anyInt(); }

    public E hb$element() {
        int seen = modCount;
        return elements;
    }

    public void hb$add(E element) {
        modCount = anyInt();
        elements = element;
    }
}
