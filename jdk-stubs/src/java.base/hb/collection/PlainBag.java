package hb.collection;

import static hb.Engine.anyInt;

import hb.Summary;
import hb.Takes;
import hb.Witness;

/** The storage of a collection that is not thread-safe. */
public abstract class PlainBag<E> extends Navigable<E> {
    /** The state cell, under the name by which subclasses of the JDK's lists know it. */
    @Witness protected int modCount;

    @Summary private E elements;

    public void hb$read() { int seen = modCount; }

    public void hb$write() {
        if (modCount != 0) corrupt();
        modCount = anyInt();
    }

    public E hb$element() {
        if (modCount == 0) return elements;
        Failures.mayFailInRace();
        return null;
    }

    @Takes
    public E hb$take() {
        if (modCount == 0) return elements;
        Failures.mayFailInRace();
        return null;
    }

    public void hb$add(E element) {
        if (modCount != 0) corrupt();
        modCount = anyInt();
        elements = element;
    }

    /** Two changes at once may leave an empty slot behind, which a later reader finds with no race of its own. */
    private void corrupt() {
        Failures.mayFailInRace();
        elements = null;
    }
}
