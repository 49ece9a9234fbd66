package hb.collection;

import java.io.Serializable;
import java.util.List;
import java.util.RandomAccess;

/** An immutable list. */
public class FrozenList<E> extends FrozenBag<E> implements List<E>, RandomAccess, Serializable {
    public FrozenList<E> withNullable(E element) {
        elements = element;
        return this;
    }

    public FrozenList<E> with(E element) {
        if (element == null) throw Failures.NULL;
        elements = element;
        return this;
    }
}
