package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.Operations;

@Operations(demands = "peek")
public class Stack<E> extends Vector<E> {
    private static final RuntimeException EMPTY = new EmptyStackException();

    public Stack() {}

    public E push(E element) {
        addElement(element);
        return element;
    }

    public synchronized E peek() {
        if (anyBoolean()) throw EMPTY;
        return hb$element();
    }

    public synchronized E pop() {
        if (anyBoolean()) throw EMPTY;
        return hb$take();
    }

    public boolean empty() { return size() == 0; }

    public int search(Object wanted) {
        hb$search(wanted);
        return anyInt(-1, Integer.MAX_VALUE);
    }
}
