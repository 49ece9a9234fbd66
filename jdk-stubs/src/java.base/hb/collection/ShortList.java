package hb.collection;

/** An immutable list that also keeps its few elements apart, so that a pool can run each as a thread of its own. */
public final class ShortList<E> extends FrozenList<E> {
    /** Null beyond the list's size. */
    public final E first, second, third, fourth;

    public ShortList(int size, E first, E second, E third, E fourth) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
        with(first);
        if (size > 1) with(second);
        if (size > 2) with(third);
        if (size > 3) with(fourth);
    }
}
