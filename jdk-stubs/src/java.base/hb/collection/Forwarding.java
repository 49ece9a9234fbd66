package hb.collection;

import static hb.Engine.anyInt;

import hb.PerCall;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Wrappers that take no lock: unmodifiable, checked and reversed collections. */
public class Forwarding<E, C extends Collection<E>> implements Collection<E>, Serializable {
    final C inner;
    final boolean writable;

    public Forwarding(C inner, boolean writable) {
        if (inner == null) throw Failures.NULL;
        this.inner = inner;
        this.writable = writable;
    }

    final C forWriting() {
        if (!writable) throw Failures.UNSUPPORTED;
        return inner;
    }

    public E hb$element() { return inner.hb$element(); }

    public int size() { return inner.size(); }

    public boolean isEmpty() { return inner.isEmpty(); }

    public boolean contains(Object wanted) { return inner.contains(wanted); }

    public boolean containsAll(Collection<?> other) { return inner.containsAll(other); }

    public Object[] toArray() { return inner.toArray(); }

    @PerCall
    public <T> T[] toArray(T[] given) { return inner.toArray(given); }

    @PerCall
    public void forEach(Consumer<? super E> action) { inner.forEach(action); }

    @PerCall
    public Stream<E> stream() { return inner.stream(); }

    public String toString() { return inner.toString(); }

    public Iterator<E> iterator() { return new Steps(inner.iterator()); }

    public boolean add(E element) { return forWriting().add(element); }

    public boolean addAll(Collection<? extends E> source) { return forWriting().addAll(source); }

    public boolean remove(Object unwanted) { return forWriting().remove(unwanted); }

    public boolean removeAll(Collection<?> other) { return forWriting().removeAll(other); }

    public boolean retainAll(Collection<?> other) { return forWriting().retainAll(other); }

    public boolean removeIf(Predicate<? super E> filter) { return forWriting().removeIf(filter); }

    public void clear() { forWriting().clear(); }

    final class Steps implements ListIterator<E> {
        private final Iterator<E> cursor;

        Steps(Iterator<E> cursor) { this.cursor = cursor; }

        public boolean hasNext() { return cursor.hasNext(); }

        public E next() { return cursor.next(); }

        public boolean hasPrevious() { return ((ListIterator<E>) cursor).hasPrevious(); }

        public E previous() { return ((ListIterator<E>) cursor).previous(); }

        public int nextIndex() { return ((ListIterator<E>) cursor).nextIndex(); }

        public int previousIndex() { return ((ListIterator<E>) cursor).previousIndex(); }

        public void remove() {
            forWriting();
            cursor.remove();
        }

        public void set(E element) {
            forWriting();
            ((ListIterator<E>) cursor).set(element);
        }

        public void add(E element) {
            forWriting();
            ((ListIterator<E>) cursor).add(element);
        }
    }

    public static class OfSet<E, S extends Set<E>> extends Forwarding<E, S> implements Set<E> {
        public OfSet(S inner) { super(inner, false); }

        public boolean equals(Object other) { return other == this || inner.equals(other); }

        public int hashCode() { return inner.hashCode(); }
    }

    public static final class OfSortedSet<E> extends OfSet<E, SortedSet<E>> implements SortedSet<E> {
        public OfSortedSet(SortedSet<E> inner) { super(inner); }

        public Comparator<? super E> comparator() { return inner.comparator(); }

        public E first() { return inner.first(); }

        public E last() { return inner.last(); }

        public SortedSet<E> headSet(E bound) { return new OfSortedSet<>(inner.headSet(bound)); }

        public SortedSet<E> tailSet(E bound) { return new OfSortedSet<>(inner.tailSet(bound)); }

        public SortedSet<E> subSet(E from, E to) { return new OfSortedSet<>(inner.subSet(from, to)); }
    }

    public static class OfList<E> extends Forwarding<E, List<E>> implements List<E> {
        public OfList(List<E> inner, boolean writable) { super(inner, writable); }

        /** The index in the wrapped list. */
        int at(int index) { return index; }

        public boolean equals(Object other) { return other == this || inner.equals(other); }

        public int hashCode() { return inner.hashCode(); }

        public E get(int index) { return inner.get(at(index)); }

        public int indexOf(Object wanted) { return at(inner.indexOf(wanted)); }

        public int lastIndexOf(Object wanted) { return at(inner.lastIndexOf(wanted)); }

        public ListIterator<E> listIterator() { return listIterator(0); }

        public ListIterator<E> listIterator(int index) { return new Steps(inner.listIterator(at(index))); }

        public List<E> subList(int from, int to) { return new OfList<>(inner.subList(at(from), at(to)), writable); }

        public E set(int index, E element) { return forWriting().set(at(index), element); }

        public void add(int index, E element) { forWriting().add(at(index), element); }

        public boolean addAll(int index, Collection<? extends E> source) {
            return forWriting().addAll(at(index), source);
        }

        public E remove(int index) { return forWriting().remove(at(index)); }

        public void sort(Comparator<? super E> comparator) { forWriting().sort(comparator); }
    }

    public static final class OfRandomAccessList<E> extends OfList<E> implements RandomAccess {
        public OfRandomAccessList(List<E> inner) { super(inner, false); }
    }

    public static final class Reversed<E> extends OfList<E> {
        public Reversed(List<E> inner) { super(inner, true); }

        int at(int index) { return anyInt(-1, Integer.MAX_VALUE); }
    }
}
