package java.util;

public abstract class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {
    protected AbstractSet() {}

    public boolean equals(Object other) { return other == this || other instanceof Set<?> set && hb$sameSet(set); }

    public int hashCode() { return hb$hashElements(); }
}
