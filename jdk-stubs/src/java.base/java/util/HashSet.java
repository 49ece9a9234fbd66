package java.util;

import static hb.Engine.anyBoolean;

import hb.collection.Failures;
import hb.collection.PlainBag;
import java.io.Serializable;

public class HashSet<E> extends PlainBag<E> implements Set<E>, Cloneable, Serializable {
    public HashSet() {}

    public HashSet(int capacity) {
        if (capacity < 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public HashSet(int capacity, float loadFactor) {
        this(capacity);
        if (!(loadFactor > 0)) throw Failures.ILLEGAL_ARGUMENT;
    }

    public HashSet(Collection<? extends E> source) {
        source.size();
        addAll(source);
    }

    public static <T> HashSet<T> newHashSet(int size) { return new HashSet<>(size); }

    public void hb$search(Object wanted) { hb$searchHashed(wanted); }

    public boolean add(E element) {
        hb$searchHashed(element);
        hb$add(element);
        return anyBoolean();
    }
}
