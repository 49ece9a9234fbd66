package java.util;

import hb.Role;
import hb.collection.Failures;
import hb.collection.PlainBag;
import java.io.Serializable;

@Role(Role.SEQUENCE)
public class ArrayDeque<E> extends PlainBag<E> implements Deque<E>, Cloneable, Serializable {
    public ArrayDeque() {}

    public ArrayDeque(int capacity) {}

    public ArrayDeque(Collection<? extends E> source) { addAll(source); }

    public void hb$add(E element) {
        if (element == null) throw Failures.NULL;
        super.hb$add(element);
    }

    @Role(Role.APPEND)
    public boolean add(E element) {
        addLast(element);
        return true;
    }

    public boolean offer(E element) { return offerLast(element); }

    public void push(E element) { addFirst(element); }

    public ArrayDeque<E> clone() { return (ArrayDeque<E>) super.clone(); }
}
