package java.util.concurrent;

import hb.collection.ConcurrentQueue;
import java.io.Serializable;
import java.util.Collection;

public class LinkedBlockingQueue<E> extends ConcurrentQueue<E> implements BlockingQueue<E>, Serializable {
    public LinkedBlockingQueue() {}

    public LinkedBlockingQueue(int capacity) { super(capacity); }

    public LinkedBlockingQueue(Collection<? extends E> source) { addAll(source); }
}
