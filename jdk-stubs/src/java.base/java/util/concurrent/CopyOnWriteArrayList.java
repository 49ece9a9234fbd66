package java.util.concurrent;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.Role;
import hb.collection.ConcurrentBag;
import hb.collection.Failures;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.RandomAccess;

@Role(Role.SEQUENCE)
public class CopyOnWriteArrayList<E> extends ConcurrentBag<E>
        implements List<E>, RandomAccess, Cloneable, Serializable {
    public CopyOnWriteArrayList() {}

    public CopyOnWriteArrayList(Collection<? extends E> source) { hb$fill(source); }

    public CopyOnWriteArrayList(E[] source) {
        for (E element : source) hb$add(element);
    }

    public void hb$checkIndex(int index) {
        if (index < 0 || anyBoolean()) throw anyBoolean() ? Failures.INDEX : Failures.ARRAY_INDEX;
    }

    public boolean addIfAbsent(E element) {
        if (contains(element)) return false;
        hb$add(element);
        return true;
    }

    public int addAllAbsent(Collection<? extends E> source) {
        while (anyBoolean()) addIfAbsent(source.hb$element());
        return anyInt(0, Integer.MAX_VALUE);
    }

    public int indexOf(E wanted, int from) {
        hb$checkIndex(from);
        return indexOf(wanted);
    }

    public int lastIndexOf(E wanted, int from) { return anyBoolean() ? -1 : indexOf(wanted, from); }
}
