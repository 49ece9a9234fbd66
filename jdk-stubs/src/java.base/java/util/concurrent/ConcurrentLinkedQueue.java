package java.util.concurrent;

import hb.collection.ConcurrentQueue;
import java.io.Serializable;
import java.util.Collection;
import java.util.Queue;

public class ConcurrentLinkedQueue<E> extends ConcurrentQueue<E> implements Queue<E>, Serializable {
    public ConcurrentLinkedQueue() {}

    public ConcurrentLinkedQueue(Collection<? extends E> source) { addAll(source); }
}
