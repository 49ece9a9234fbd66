package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.collection.Failures;
import hb.collection.Navigable;
import hb.collection.Slots;

/** Everything goes through the subclass's methods that take an index. */
public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    protected transient int modCount;

    protected AbstractList() {}

    public abstract E get(int index);

    public E set(int index, E element) { throw Failures.UNSUPPORTED; }

    public void add(int index, E element) { throw Failures.UNSUPPORTED; }

    public E remove(int index) { throw Failures.UNSUPPORTED; }

    public boolean add(E element) {
        add(size(), element);
        return true;
    }

    public boolean addAll(int index, Collection<? extends E> source) {
        if (index < 0 || index > size()) throw Failures.INDEX;
        for (E element : source) add(index++, element);
        return anyBoolean();
    }

    public int indexOf(Object wanted) {
        for (ListIterator<E> cursor = listIterator(); cursor.hasNext(); ) {
            if (Objects.equals(wanted, cursor.next())) return cursor.previousIndex();
        }
        return -1;
    }

    public int lastIndexOf(Object wanted) {
        for (ListIterator<E> cursor = listIterator(size()); cursor.hasPrevious(); ) {
            if (Objects.equals(wanted, cursor.previous())) return cursor.nextIndex();
        }
        return -1;
    }

    public void clear() { removeRange(0, size()); }

    protected void removeRange(int from, int to) {
        for (ListIterator<E> cursor = listIterator(from); anyBoolean(); cursor.remove()) cursor.next();
    }

    public Iterator<E> iterator() { return new ByIndex().iterator(); }

    public ListIterator<E> listIterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) { return new ByIndex().listIterator(index); }

    public List<E> subList(int from, int to) { return new ByIndex().subList(from, to); }

    public boolean equals(Object other) {
        return other == this || other instanceof List<?> list && hb$sameSequence(list);
    }

    public int hashCode() { return hb$hashElements(); }

    /** The list as a storage, which gives it the iterators and sublists of every other model. */
    private final class ByIndex extends Navigable<E> implements List<E> {
        private int anyIndex() { return Slots.anyIndex(AbstractList.this.size()); }

        public void hb$read() {
            int seen = modCount;
            AbstractList.this.size();
        }

        public void hb$write() {
            if (anyBoolean()) AbstractList.this.remove(anyIndex());
            if (anyBoolean()) AbstractList.this.removeRange(anyInt(0, Integer.MAX_VALUE), anyInt(0, Integer.MAX_VALUE));
        }

        public E hb$element() { return AbstractList.this.get(anyIndex()); }

        public void hb$add(E element) { AbstractList.this.add(anyInt(0, AbstractList.this.size()), element); }

        public void hb$replace(E element) { AbstractList.this.set(anyIndex(), element); }
    }
}
