package java.util.concurrent;

import hb.collection.ConcurrentQueue;
import java.io.Serializable;
import java.util.Collection;

public class LinkedBlockingDeque<E> extends ConcurrentQueue<E> implements BlockingDeque<E>, Serializable {
    public LinkedBlockingDeque() {}

    public LinkedBlockingDeque(int capacity) { super(capacity); }

    public LinkedBlockingDeque(Collection<? extends E> source) { addAll(source); }
}
