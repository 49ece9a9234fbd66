package java.util.concurrent;

import hb.collection.ConcurrentQueue;
import java.io.Serializable;

/** Modelled as a queue of capacity one, which allows every hand-over that the real one makes. */
public class SynchronousQueue<E> extends ConcurrentQueue<E> implements BlockingQueue<E>, Serializable {
    public SynchronousQueue() { super(1); }

    public SynchronousQueue(boolean fair) { super(1); }

    protected int hb$capacity() { return 0; }
}
