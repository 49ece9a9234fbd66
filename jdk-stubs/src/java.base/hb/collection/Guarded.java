package hb.collection;

import hb.Backing;
import hb.Concurrent;
import hb.PerCall;
import hb.SameLock;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Synchronized wrappers. Iterators and streams come from the wrapped collection, so they bypass the monitor. */
@Concurrent(monitor = true)
public class Guarded<E, C extends Collection<E>> implements Collection<E>, Serializable {
    @Backing final C inner;
    @SameLock final Object mutex;

    public Guarded(C inner) {
        if (inner == null) throw Failures.NULL;
        this.inner = inner;
        mutex = this;
    }

    /** A view, which shares the monitor of its parent. */
    Guarded(C inner, Object mutex) {
        this.inner = inner;
        this.mutex = mutex;
    }

    public Iterator<E> iterator() { return inner.iterator(); }

    public Spliterator<E> spliterator() { return inner.spliterator(); }

    @PerCall
    public Stream<E> stream() { return inner.stream(); }

    public E hb$element() { synchronized (mutex) { return inner.hb$element(); } }

    public int size() { synchronized (mutex) { return inner.size(); } }

    public boolean isEmpty() { synchronized (mutex) { return inner.isEmpty(); } }

    public boolean contains(Object wanted) { synchronized (mutex) { return inner.contains(wanted); } }

    public boolean containsAll(Collection<?> other) { synchronized (mutex) { return inner.containsAll(other); } }

    public Object[] toArray() { synchronized (mutex) { return inner.toArray(); } }

    @PerCall
    public <T> T[] toArray(T[] given) { synchronized (mutex) { return inner.toArray(given); } }

    @PerCall
    public void forEach(Consumer<? super E> action) { synchronized (mutex) { inner.forEach(action); } }

    public String toString() { synchronized (mutex) { return inner.toString(); } }

    public boolean add(E element) { synchronized (mutex) { return inner.add(element); } }

    public boolean addAll(Collection<? extends E> source) { synchronized (mutex) { return inner.addAll(source); } }

    public boolean remove(Object unwanted) { synchronized (mutex) { return inner.remove(unwanted); } }

    public boolean removeAll(Collection<?> other) { synchronized (mutex) { return inner.removeAll(other); } }

    public boolean retainAll(Collection<?> other) { synchronized (mutex) { return inner.retainAll(other); } }

    @PerCall
    public boolean removeIf(Predicate<? super E> filter) { synchronized (mutex) { return inner.removeIf(filter); } }

    public void clear() { synchronized (mutex) { inner.clear(); } }

    public static class OfSet<E, S extends Set<E>> extends Guarded<E, S> implements Set<E> {
        public OfSet(S inner) { super(inner); }

        OfSet(S inner, Object mutex) { super(inner, mutex); }

        public boolean equals(Object other) { synchronized (mutex) { return other == this || inner.equals(other); } }

        public int hashCode() { synchronized (mutex) { return inner.hashCode(); } }
    }

    public static final class OfSortedSet<E> extends OfSet<E, SortedSet<E>> implements SortedSet<E> {
        public OfSortedSet(SortedSet<E> inner) { super(inner); }

        OfSortedSet(SortedSet<E> inner, Object mutex) { super(inner, mutex); }

        public Comparator<? super E> comparator() { synchronized (mutex) { return inner.comparator(); } }

        public E first() { synchronized (mutex) { return inner.first(); } }

        public E last() { synchronized (mutex) { return inner.last(); } }

        public SortedSet<E> headSet(E bound) { synchronized (mutex) { return view(inner.headSet(bound)); } }

        public SortedSet<E> tailSet(E bound) { synchronized (mutex) { return view(inner.tailSet(bound)); } }

        public SortedSet<E> subSet(E from, E to) { synchronized (mutex) { return view(inner.subSet(from, to)); } }

        private SortedSet<E> view(SortedSet<E> part) { return new OfSortedSet<>(part, mutex); }
    }

    public static class OfList<E> extends Guarded<E, List<E>> implements List<E> {
        public OfList(List<E> inner) { super(inner); }

        OfList(List<E> inner, Object mutex) { super(inner, mutex); }

        public ListIterator<E> listIterator() { return inner.listIterator(); }

        public ListIterator<E> listIterator(int index) { return inner.listIterator(index); }

        public boolean equals(Object other) { synchronized (mutex) { return other == this || inner.equals(other); } }

        public int hashCode() { synchronized (mutex) { return inner.hashCode(); } }

        public E get(int index) { synchronized (mutex) { return inner.get(index); } }

        public int indexOf(Object wanted) { synchronized (mutex) { return inner.indexOf(wanted); } }

        public int lastIndexOf(Object wanted) { synchronized (mutex) { return inner.lastIndexOf(wanted); } }

        public E set(int index, E element) { synchronized (mutex) { return inner.set(index, element); } }

        public void add(int index, E element) { synchronized (mutex) { inner.add(index, element); } }

        public E remove(int index) { synchronized (mutex) { return inner.remove(index); } }

        public boolean addAll(int index, Collection<? extends E> source) {
            synchronized (mutex) { return inner.addAll(index, source); }
        }

        @PerCall
        public void replaceAll(UnaryOperator<E> operator) { synchronized (mutex) { inner.replaceAll(operator); } }

        @PerCall
        public void sort(Comparator<? super E> comparator) { synchronized (mutex) { inner.sort(comparator); } }

        public List<E> subList(int from, int to) {
            synchronized (mutex) { return new OfList<>(inner.subList(from, to), mutex); }
        }
    }
}
