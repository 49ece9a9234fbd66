package java.util;

import hb.Role;
import hb.collection.PlainBag;
import java.io.Serializable;

@Role(Role.SEQUENCE)
public class LinkedList<E> extends PlainBag<E> implements List<E>, Deque<E>, Cloneable, Serializable {
    public LinkedList() {}

    public LinkedList(Collection<? extends E> source) { addAll(source); }

    public void push(E element) { addFirst(element); }

    /** A summary has no order. */
    public LinkedList<E> reversed() { return this; }
}
