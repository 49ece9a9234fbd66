package java.util;

import hb.collection.Failures;
import hb.collection.PlainBag;
import java.io.Serializable;

public class PriorityQueue<E> extends PlainBag<E> implements Queue<E>, Serializable {
    private final Comparator<? super E> comparator;

    public PriorityQueue() { comparator = null; }

    public PriorityQueue(int capacity) { this(capacity, null); }

    public PriorityQueue(Comparator<? super E> comparator) { this.comparator = comparator; }

    public PriorityQueue(int capacity, Comparator<? super E> comparator) {
        if (capacity < 1) throw Failures.ILLEGAL_ARGUMENT;
        this.comparator = comparator;
    }

    public PriorityQueue(Collection<? extends E> source) {
        comparator = source instanceof SortedSet set ? set.comparator()
                : source instanceof PriorityQueue queue ? queue.comparator() : null;
        hb$fill(source);
    }

    public PriorityQueue(PriorityQueue<? extends E> source) { this((Collection<? extends E>) source); }

    public PriorityQueue(SortedSet<? extends E> source) { this((Collection<? extends E>) source); }

    public Comparator<? super E> comparator() { return comparator; }

    public void hb$add(E element) {
        if (element == null) throw Failures.NULL;
        super.hb$add(element);
        hb$sift();
    }

    public void hb$write() {
        super.hb$write();
        hb$sift();
    }

    public boolean add(E element) { return offer(element); }

    public boolean offer(E element) {
        hb$add(element);
        return true;
    }
}
