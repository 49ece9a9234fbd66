package hb.collection;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.Engine;
import hb.PerCall;
import hb.Role;
import hb.stream.ObjectPipe;
import hb.stream.Sources;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The methods of Collection, for a container that is one summary of its elements.
 *
 * <p>{@link Ends}, {@link Indexed} and {@link Navigable} add the methods of the other interfaces, and their subclasses
 * supply the storage. A model of a JDK class then picks a storage and names its interfaces.
 */
public abstract class Bag<E> extends AbstractCollection<E> {
    /** Looks at the container's structure. */
    public abstract void hb$read();

    /** Changes the container's structure. */
    public abstract void hb$write();

    /** Any element. The path ends if none was ever added. */
    public abstract E hb$element();

    /** Any element, which is removed. */
    public E hb$take() { return hb$element(); }

    public abstract void hb$add(E element);

    /** The next element of an iteration. */
    public E hb$next() {
        if (anyBoolean()) throw Failures.MODIFIED;
        return hb$element();
    }

    /** Makes the calls with which the container looks for an element. */
    public void hb$search(Object wanted) {
        hb$read();
        while (wanted != null && anyBoolean()) wanted.equals(hb$element());
    }

    /** Fills a new container. The JDK copies into lists from a snapshot, not through an iterator. */
    public final void hb$fill(Collection<? extends E> source) {
        while (anyBoolean()) hb$add(source.hb$element());
    }

    @Role(Role.SIZE)
    public int size() {
        hb$read();
        return anyInt(0, Integer.MAX_VALUE);
    }

    @Role(Role.QUERY)
    public boolean isEmpty() {
        hb$read();
        return anyBoolean();
    }

    public boolean contains(Object wanted) {
        hb$search(wanted);
        if (anyBoolean()) return false;
        // Finding an element of a concurrent container happens after its insertion.
        hb$element();
        return true;
    }

    @Role(Role.APPEND)
    public boolean add(E element) {
        hb$add(element);
        return !(this instanceof Set) || anyBoolean();
    }

    public boolean addAll(Collection<? extends E> source) {
        if (this instanceof List) {
            hb$fill(source);
        } else {
            if (anyBoolean()) source.size();
            for (E element : source) add(element);
        }
        return anyBoolean();
    }

    public boolean remove(Object unwanted) {
        hb$write();
        return contains(unwanted);
    }

    public void clear() { hb$write(); }

    @Role(Role.ITERATOR)
    public Iterator<E> iterator() { return new Cursor<>(this); }

    @PerCall
    public Stream<E> stream() { return new ObjectPipe<>(new Sources.OfBag<>(this)); }

    @PerCall
    @Role(Role.FOR_EACH)
    public void forEach(Consumer<? super E> action) {
        while (anyBoolean()) action.accept(hb$next());
    }

    @Role(Role.TO_ARRAY)
    public Object[] toArray() {
        hb$read();
        Object[] array = new Object[anyInt(0, Integer.MAX_VALUE)];
        for (int i = 0; i < array.length; i++) array[i] = hb$element();
        Engine.filled(array);
        return array;
    }

    @PerCall
    @Role(Role.TO_ARRAY)
    public <T> T[] toArray(T[] given) {
        hb$read();
        if (anyBoolean()) {
            for (int i = 0; i < given.length && anyBoolean(); i++) given[i] = anyBoolean() ? null : (T) hb$element();
            return given;
        }
        T[] array = (T[]) given.hb$newArray(anyInt(1, Integer.MAX_VALUE));
        for (int i = 0; i < array.length; i++) array[i] = (T) hb$element();
        Engine.filled(array);
        return array;
    }

    @PerCall
    public Object clone() {
        hb$read();
        return hb$copy();
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (this instanceof List) return other instanceof List<?> list && hb$sameSequence(list);
        return this instanceof Set && other instanceof Set<?> set && hb$sameSet(set);
    }

    public int hashCode() { return this instanceof List || this instanceof Set ? hb$hashElements() : anyInt(); }
}
