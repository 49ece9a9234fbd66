package java.util;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.collection.Failures;
import hb.collection.Forwarding;
import hb.collection.FrozenList;
import hb.collection.ShortList;
import hb.stream.Split;
import java.util.function.UnaryOperator;

public interface List<E> extends SequencedCollection<E> {
    E get(int index);
    E set(int index, E element);
    void add(int index, E element);
    boolean addAll(int index, Collection<? extends E> source);
    E remove(int index);
    int indexOf(Object wanted);
    int lastIndexOf(Object wanted);
    ListIterator<E> listIterator();
    ListIterator<E> listIterator(int index);
    List<E> subList(int from, int to);

    @PerCall
    default void replaceAll(UnaryOperator<E> operator) {
        for (ListIterator<E> cursor = listIterator(); cursor.hasNext(); ) cursor.set(operator.apply(cursor.next()));
    }

    @PerCall
    default void sort(Comparator<? super E> comparator) {
        E[] sorted = (E[]) toArray();
        Arrays.sort(sorted, comparator);
        ListIterator<E> cursor = listIterator();
        for (E element : sorted) {
            cursor.next();
            cursor.set(element);
        }
    }

    default Spliterator<E> spliterator() { return new Split<>(this); }

    default void addFirst(E element) { add(0, element); }

    default void addLast(E element) { add(element); }

    default E getFirst() { return get(hb$end(true)); }

    default E getLast() { return get(hb$end(false)); }

    default E removeFirst() { return remove(hb$end(true)); }

    default E removeLast() { return remove(hb$end(false)); }

    private int hb$end(boolean first) {
        if (isEmpty()) throw Failures.NO_ELEMENT;
        return first ? 0 : size() - 1;
    }

    default List<E> reversed() { return new Forwarding.Reversed<>(this); }

    static <E> List<E> of() { return new FrozenList<>(); }

    static <E> List<E> of(E a) { return new ShortList<>(1, a, null, null, null); }

    static <E> List<E> of(E a, E b) { return new ShortList<>(2, a, b, null, null); }

    static <E> List<E> of(E a, E b, E c) { return new ShortList<>(3, a, b, c, null); }

    static <E> List<E> of(E a, E b, E c, E d) { return new ShortList<>(4, a, b, c, d); }

    static <E> List<E> of(E a, E b, E c, E d, E e) {
        return new FrozenList<E>().with(a).with(b).with(c).with(d).with(e);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f) {
        return new FrozenList<E>().with(a).with(b).with(c).with(d).with(e).with(f);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return new FrozenList<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return new FrozenList<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g).with(h);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return new FrozenList<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g).with(h).with(i);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return new FrozenList<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g).with(h).with(i).with(j);
    }

    static <E> List<E> of(E... elements) {
        FrozenList<E> all = new FrozenList<>();
        for (E element : elements) all.with(element);
        return all;
    }

    static <E> List<E> copyOf(Collection<? extends E> source) {
        FrozenList<E> copy = new FrozenList<>();
        while (anyBoolean()) copy.with(source.hb$element());
        return copy;
    }
}
