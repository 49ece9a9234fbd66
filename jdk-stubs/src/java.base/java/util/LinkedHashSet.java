package java.util;

public class LinkedHashSet<E> extends HashSet<E> implements SequencedSet<E> {
    public LinkedHashSet() {}

    public LinkedHashSet(int capacity) { super(capacity); }

    public LinkedHashSet(int capacity, float loadFactor) { super(capacity, loadFactor); }

    public LinkedHashSet(Collection<? extends E> source) { super(source); }

    public static <T> LinkedHashSet<T> newLinkedHashSet(int size) { return new LinkedHashSet<>(size); }

    public void addFirst(E element) { super.add(element); }

    public void addLast(E element) { super.add(element); }

    public SequencedSet<E> reversed() { return descendingSet(); }
}
