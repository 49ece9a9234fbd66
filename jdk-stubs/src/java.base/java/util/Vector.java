package java.util;

import static hb.Engine.anyBoolean;

import hb.Concurrent;
import hb.PerCall;
import hb.Role;
import hb.collection.ConcurrentBag;
import hb.collection.Cursor;
import hb.collection.Failures;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Every access takes the vector's monitor, and so does every step of an iterator. */
@Role(Role.SEQUENCE)
@Concurrent(monitor = true)
public class Vector<E> extends ConcurrentBag<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    public Vector() {}

    public Vector(int capacity) {
        if (capacity < 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public Vector(int capacity, int increment) { this(capacity); }

    public Vector(Collection<? extends E> source) { hb$fill(source); }

    public synchronized void hb$read() {}

    public synchronized void hb$write() {}

    public synchronized void hb$add(E element) { super.hb$add(element); }

    public synchronized void hb$search(Object wanted) { super.hb$search(wanted); }

    public E hb$next() {
        if (anyBoolean()) throw Failures.MODIFIED;
        return hb$element();
    }

    public synchronized void hb$checkIndex(int index) {
        if (index < 0 || anyBoolean()) throw Failures.ARRAY_INDEX;
    }

    @PerCall
    @Role(Role.FOR_EACH)
    public synchronized void forEach(Consumer<? super E> action) { super.forEach(action); }

    @PerCall
    public synchronized boolean removeIf(Predicate<? super E> filter) { return super.removeIf(filter); }

    @PerCall
    public synchronized void replaceAll(UnaryOperator<E> operator) { super.replaceAll(operator); }

    @PerCall
    public synchronized void sort(Comparator<? super E> comparator) { super.sort(comparator); }

    public synchronized boolean equals(Object other) { return super.equals(other); }

    public synchronized int hashCode() { return hb$hashElements(); }

    public synchronized String toString() { return super.toString(); }

    public void addElement(E element) { hb$add(element); }

    public void insertElementAt(E element, int index) { super.add(index, element); }

    public void setElementAt(E element, int index) { super.set(index, element); }

    public E elementAt(int index) { return super.get(index); }

    public E firstElement() { return getFirst(); }

    public E lastElement() { return getFirst(); }

    public Enumeration<E> elements() { return new Cursor<>(this); }

    public int indexOf(Object wanted, int from) {
        hb$checkIndex(from);
        return super.indexOf(wanted);
    }

    public int lastIndexOf(Object wanted, int from) { return anyBoolean() ? -1 : indexOf(wanted, from); }

    public boolean removeElement(Object unwanted) { return super.remove(unwanted); }

    public void removeElementAt(int index) { hb$checkIndex(index); }

    public void removeAllElements() { hb$write(); }

    public void clear() { removeAllElements(); }

    public void copyInto(Object[] array) {
        hb$checkIndex(0);
        for (int i = 0; i < array.length && anyBoolean(); i++) array[i] = hb$element();
    }

    public void setSize(int size) {
        hb$checkIndex(size);
        if (size > 0) hb$add(null);
    }

    public int capacity() { return super.size(); }

    public void ensureCapacity(int capacity) { hb$write(); }

    public void trimToSize() { hb$write(); }
}
