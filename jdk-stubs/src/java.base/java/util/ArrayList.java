package java.util;

import hb.Role;
import hb.collection.Failures;
import hb.collection.PlainBag;
import java.io.Serializable;

@Role(Role.SEQUENCE)
public class ArrayList<E> extends PlainBag<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    public ArrayList() {}

    public ArrayList(int capacity) {
        if (capacity < 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public ArrayList(Collection<? extends E> source) { hb$fill(source); }

    @Role(Role.APPEND)
    public boolean add(E element) {
        hb$add(element);
        return true;
    }

    public void ensureCapacity(int capacity) { hb$write(); }

    public void trimToSize() { hb$write(); }
}
