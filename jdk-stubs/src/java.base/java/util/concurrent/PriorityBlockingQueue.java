package java.util.concurrent;

import hb.collection.ConcurrentQueue;
import hb.collection.Failures;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.SortedSet;

public class PriorityBlockingQueue<E> extends ConcurrentQueue<E> implements BlockingQueue<E>, Serializable {
    private final Comparator<? super E> comparator;

    public PriorityBlockingQueue() { comparator = null; }

    public PriorityBlockingQueue(int capacity) { this(capacity, null); }

    public PriorityBlockingQueue(int capacity, Comparator<? super E> comparator) {
        if (capacity < 1) throw Failures.ILLEGAL_ARGUMENT;
        this.comparator = comparator;
    }

    public PriorityBlockingQueue(Collection<? extends E> source) {
        comparator = source instanceof SortedSet set ? set.comparator()
                : source instanceof PriorityBlockingQueue queue ? queue.comparator() : null;
        hb$fill(source);
    }

    public Comparator<? super E> comparator() { return comparator; }

    public void hb$add(E element) {
        hb$searchSorted(element);
        super.hb$add(element);
    }

    public void hb$write() { hb$sift(); }
}
