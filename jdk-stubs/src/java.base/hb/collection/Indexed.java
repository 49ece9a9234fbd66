package hb.collection;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.PerCall;
import hb.Role;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.function.UnaryOperator;

/** Adds the methods of List. A summary has no length, so any index may be out of bounds. */
public abstract class Indexed<E> extends Ends<E> {
    public void hb$checkIndex(int index) {
        hb$read();
        if (index < 0 || index >= anyInt()) throw Failures.INDEX;
    }

    /** Checks a position between elements, which may be the end. */
    public void hb$checkPosition(int index) { hb$checkIndex(index); }

    /** Overwrites an element, which a list of fixed size allows too. */
    public void hb$replace(E element) { hb$add(element); }

    @Role(Role.GET)
    public E get(int index) {
        hb$checkIndex(index);
        return hb$element();
    }

    public E set(int index, E element) {
        hb$checkIndex(index);
        E old = hb$element();
        hb$replace(element);
        return old;
    }

    public void add(int index, E element) {
        hb$checkPosition(index);
        hb$add(element);
    }

    public boolean addAll(int index, Collection<? extends E> source) {
        hb$checkPosition(index);
        hb$fill(source);
        return anyBoolean();
    }

    public E remove(int index) {
        hb$write();
        hb$checkIndex(index);
        return hb$take();
    }

    protected void removeRange(int from, int to) {
        hb$checkIndex(from);
        hb$write();
    }

    public int indexOf(Object wanted) {
        hb$search(wanted);
        return anyInt(-1, Integer.MAX_VALUE - 1);
    }

    public int lastIndexOf(Object wanted) { return indexOf(wanted); }

    @PerCall
    public void replaceAll(UnaryOperator<E> operator) {
        while (anyBoolean()) hb$replace(operator.apply(hb$next()));
    }

    @PerCall
    public void sort(Comparator<? super E> comparator) {
        while (anyBoolean()) {
            E moved = hb$next();
            Keys.compare(comparator, moved, hb$element());
            hb$replace(moved);
        }
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
    }

    public ListIterator<E> listIterator() { return new ListCursor<>(this); }

    public ListIterator<E> listIterator(int index) {
        hb$checkPosition(index);
        return new ListCursor<>(this);
    }

    public List<E> subList(int from, int to) {
        hb$checkPosition(from);
        if (from > to) throw Failures.ILLEGAL_ARGUMENT;
        return new View.OfList<>(this);
    }
}
