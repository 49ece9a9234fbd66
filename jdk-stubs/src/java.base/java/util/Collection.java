package java.util;

import static hb.Engine.anyBoolean;

import hb.Operations;
import hb.PerCall;
import hb.Role;
import hb.collection.Slots;
import hb.stream.ObjectPipe;
import hb.stream.Sources;
import hb.stream.Split;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

@Operations(
        keyed = true,
        measures = {"size", "isEmpty", "empty", "remainingCapacity"},
        finds = {"contains", "indexOf", "lastIndexOf"},
        gets = {"peek*"},
        demands = {"get", "getFirst", "getLast", "element", "elementAt", "first*", "last", "lastElement"},
        takes = {"remove()", "remove(I", "removeFirst", "removeLast", "removeElementAt", "pop", "take*"},
        polls = {"poll*"},
        drops = {"remove*", "retainAll", "clear", "drainTo"},
        adds = {"add*", "offer*", "put*", "push", "insertElementAt"},
        sets = {"set"},
        checks = {"addIfAbsent", "addAllAbsent", "replaceAll", "sort", "setElementAt", "setSize"})
public interface Collection<E> extends Iterable<E> {
    int size();
    boolean isEmpty();
    boolean contains(Object wanted);
    boolean containsAll(Collection<?> other);
    boolean add(E element);
    boolean addAll(Collection<? extends E> source);
    boolean remove(Object unwanted);
    boolean removeAll(Collection<?> other);
    boolean retainAll(Collection<?> other);
    void clear();
    Object[] toArray();
    <T> T[] toArray(T[] given);

    /** Any element of a snapshot. Models override it, which spares them the array. */
    default E hb$element() {
        Object[] snapshot = toArray();
        return (E) snapshot[Slots.anyIndex(snapshot.length)];
    }

    @PerCall
    @Role(Role.TO_ARRAY)
    default <T> T[] toArray(IntFunction<T[]> generator) { return toArray(generator.apply(0)); }

    @PerCall
    default boolean removeIf(Predicate<? super E> filter) {
        for (Iterator<E> cursor = iterator(); cursor.hasNext(); ) {
            if (filter.test(cursor.next())) cursor.remove();
        }
        return anyBoolean();
    }

    default Spliterator<E> spliterator() { return new Split<>(this); }

    @PerCall
    default Stream<E> stream() { return new ObjectPipe<>(new Sources.OfSpliterator<>(spliterator())); }

    @PerCall
    default Stream<E> parallelStream() { return stream().parallel(); }
}
