package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Quiet;
import hb.Summary;

/** The storage of an immutable collection, which is filled before anyone sees it. */
public abstract class FrozenBag<E> extends Navigable<E> {
    @Quiet @Summary E elements;

    public void hb$read() {}

    /** A removal that has nothing to remove may be let through. */
    public void hb$write() {
        if (anyBoolean()) throw Failures.UNSUPPORTED;
    }

    public E hb$element() { return elements; }

    public E hb$next() { return elements; }

    public void hb$add(E element) { throw Failures.UNSUPPORTED; }

    public void hb$search(Object wanted) {
        if (wanted == null && anyBoolean()) throw Failures.NULL;
        super.hb$search(wanted);
    }
}
