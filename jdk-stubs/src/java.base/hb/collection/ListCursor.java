package hb.collection;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import java.util.ListIterator;

/** A list iterator with no position. */
final class ListCursor<E> extends Cursor<E> implements ListIterator<E> {
    ListCursor(Indexed<E> owner) { super(owner); }

    public boolean hasPrevious() { return hasNext(); }

    public E previous() { return next(); }

    public int nextIndex() { return anyInt(0, Integer.MAX_VALUE); }

    public int previousIndex() { return anyInt(-1, Integer.MAX_VALUE - 1); }

    public void set(E element) {
        if (anyBoolean()) throw Failures.ILLEGAL_STATE;
        if (anyBoolean()) throw Failures.MODIFIED;
        ((Indexed<E>) owner).hb$replace(element);
    }

    public void add(E element) {
        if (anyBoolean()) throw Failures.MODIFIED;
        owner.hb$add(element);
    }
}
