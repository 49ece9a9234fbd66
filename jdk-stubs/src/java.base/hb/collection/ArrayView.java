package hb.collection;

import static hb.Engine.anyBoolean;

import java.io.Serializable;
import java.util.List;
import java.util.RandomAccess;

/** The list of Arrays.asList, whose storage is the caller's array. */
public final class ArrayView<E> extends Navigable<E> implements List<E>, RandomAccess, Serializable {
    private final E[] array;

    public ArrayView(E[] array) {
        if (array == null) throw Failures.NULL;
        this.array = array;
    }

    public void hb$read() {}

    /** A removal that has nothing to remove may be let through. */
    public void hb$write() {
        if (anyBoolean()) throw Failures.UNSUPPORTED;
    }

    public E hb$element() { return array[Slots.anyIndex(array.length)]; }

    public E hb$next() { return hb$element(); }

    public void hb$add(E element) { throw Failures.UNSUPPORTED; }

    public void hb$replace(E element) { array[Slots.anyIndex(array.length)] = element; }

    public void hb$checkIndex(int index) {
        if (index < 0 || index >= array.length) throw Failures.ARRAY_INDEX;
    }

    /** An insertion fails as unsupported, whatever its position. */
    public void hb$checkPosition(int index) {
        if (anyBoolean()) throw Failures.INDEX;
    }

    public int size() { return array.length; }
}
