package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Backing;
import hb.Role;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;

/** An iterator with no position: each step gives any element of its owner. */
public class Cursor<E> implements Iterator<E>, Enumeration<E> {
    @Backing final Bag<E> owner;

    public Cursor(Bag<E> owner) { this.owner = owner; }

    @Role(Role.HAS_NEXT)
    public boolean hasNext() {
        owner.hb$read();
        return anyBoolean();
    }

    @Role(Role.NEXT)
    public E next() {
        if (anyBoolean()) throw Failures.NO_ELEMENT;
        return owner.hb$next();
    }

    public void remove() {
        if (anyBoolean()) throw Failures.ILLEGAL_STATE;
        if (anyBoolean()) throw Failures.MODIFIED;
        if (owner instanceof List && anyBoolean()) throw Failures.UNSUPPORTED;
        owner.hb$write();
    }

    public boolean hasMoreElements() { return hasNext(); }

    public E nextElement() { return next(); }
}
