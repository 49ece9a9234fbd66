package java.util.concurrent;

import static hb.Engine.anyBoolean;

import hb.collection.ConcurrentBag;
import java.io.Serializable;
import java.util.Collection;
import java.util.Set;

public class CopyOnWriteArraySet<E> extends ConcurrentBag<E> implements Set<E>, Serializable {
    public CopyOnWriteArraySet() {}

    public CopyOnWriteArraySet(Collection<? extends E> source) { hb$fill(source); }

    public void hb$add(E element) {
        hb$search(element);
        super.hb$add(element);
    }

    public boolean addAll(Collection<? extends E> source) {
        hb$fill(source);
        return anyBoolean();
    }
}
