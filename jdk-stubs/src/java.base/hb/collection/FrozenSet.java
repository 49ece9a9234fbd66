package hb.collection;

import static hb.Engine.anyBoolean;

import java.io.Serializable;
import java.util.NavigableSet;
import java.util.Set;

/** An immutable set. It is navigable only as {@link Sorted}, which is always empty. */
public class FrozenSet<E> extends FrozenBag<E> implements Set<E>, Serializable {
    public FrozenSet<E> withNullable(E element) {
        elements = element;
        return this;
    }

    public FrozenSet<E> with(E element) {
        if (element == null) throw Failures.NULL;
        hb$search(element);
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
        elements = element;
        return this;
    }

    public void hb$search(Object wanted) {
        // The smallest sets do without hashing.
        if (wanted != null && anyBoolean()) wanted.hashCode();
        super.hb$search(wanted);
    }

    public static final class Sorted<E> extends FrozenSet<E> implements NavigableSet<E> {}
}
