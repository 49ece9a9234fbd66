package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Backing;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.RandomAccess;

/** A part of another container, or that container in another order. */
public abstract class View<E> extends Navigable<E> {
    @Backing private final Navigable<E> owner;

    View(Navigable<E> owner) { this.owner = owner; }

    public void hb$read() { owner.hb$read(); }

    public void hb$write() { owner.hb$write(); }

    public E hb$element() { return owner.hb$element(); }

    public void hb$add(E element) { owner.hb$add(element); }

    public void hb$replace(E element) { owner.hb$replace(element); }

    public void hb$search(Object wanted) { owner.hb$search(wanted); }

    public Comparator<? super E> comparator() {
        return anyBoolean() ? owner.comparator() : Collections.reverseOrder(owner.comparator());
    }

    static final class OfList<E> extends View<E> implements List<E>, RandomAccess {
        OfList(Indexed<E> owner) { super((Navigable<E>) owner); }

        public void hb$read() {
            super.hb$read();
            if (anyBoolean()) throw Failures.MODIFIED;
        }

        public List<E> subList(int from, int to) {
            hb$checkIndex(from);
            return this;
        }
    }

    static final class OfSortedSet<E> extends View<E> implements NavigableSet<E> {
        OfSortedSet(Navigable<E> owner) { super(owner); }

        public boolean add(E element) {
            if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
            return super.add(element);
        }

        public NavigableSet<E> descendingSet() { return this; }
    }
}
