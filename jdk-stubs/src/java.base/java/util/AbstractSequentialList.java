package java.util;

import hb.collection.Failures;

/** Everything goes through the subclass's list iterator. */
public abstract class AbstractSequentialList<E> extends AbstractList<E> {
    protected AbstractSequentialList() {}

    public abstract ListIterator<E> listIterator(int index);

    public Iterator<E> iterator() { return listIterator(); }

    public E get(int index) { return step(listIterator(index)); }

    public void add(int index, E element) { listIterator(index).add(element); }

    public E set(int index, E element) {
        ListIterator<E> cursor = listIterator(index);
        E old = step(cursor);
        cursor.set(element);
        return old;
    }

    public E remove(int index) {
        ListIterator<E> cursor = listIterator(index);
        E old = step(cursor);
        cursor.remove();
        return old;
    }

    private E step(Iterator<E> cursor) {
        try {
            return cursor.next();
        } catch (NoSuchElementException end) {
            throw Failures.INDEX;
        }
    }
}
