package java.util.concurrent;

import static hb.Engine.anyBoolean;

import hb.collection.ConcurrentQueue;
import hb.collection.Failures;
import java.io.Serializable;
import java.util.Collection;

public class ArrayBlockingQueue<E> extends ConcurrentQueue<E> implements BlockingQueue<E>, Serializable {
    public ArrayBlockingQueue(int capacity) { super(capacity); }

    public ArrayBlockingQueue(int capacity, boolean fair) { super(capacity); }

    public ArrayBlockingQueue(int capacity, boolean fair, Collection<? extends E> source) {
        super(capacity);
        for (E element : source) hb$add(element);
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
    }
}
