package java.util.concurrent;

import hb.collection.ConcurrentQueue;
import java.io.Serializable;
import java.util.Collection;
import java.util.Deque;

public class ConcurrentLinkedDeque<E> extends ConcurrentQueue<E> implements Deque<E>, Serializable {
    public ConcurrentLinkedDeque() {}

    public ConcurrentLinkedDeque(Collection<? extends E> source) { addAll(source); }
}
