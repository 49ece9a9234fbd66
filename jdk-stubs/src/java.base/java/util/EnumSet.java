package java.util;

import static hb.Engine.anyBoolean;

import hb.collection.Failures;
import hb.collection.PlainBag;
import java.io.Serializable;

public abstract class EnumSet<E extends Enum<E>> extends PlainBag<E> implements Set<E>, Cloneable, Serializable {
    private final Class<E> type;

    EnumSet(Class<E> type) {
        this.type = type;
        type.getEnumConstants();
    }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) { return new RegularEnumSet<>(type); }

    public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> type) {
        EnumSet<E> set = new RegularEnumSet<>(type);
        for (E constant : type.getEnumConstants()) {
            if (constant != null) set.hb$add(constant);
        }
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> other) {
        other.hb$read();
        return allOf(other.type);
    }

    public static <E extends Enum<E>> EnumSet<E> range(E from, E to) {
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
        return allOf(from.getDeclaringClass());
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(EnumSet<E> source) { return source.clone(); }

    public static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> source) {
        if (source instanceof EnumSet<E> set) return set.clone();
        if (source.isEmpty()) throw Failures.ILLEGAL_ARGUMENT;
        EnumSet<E> copy = of(source.iterator().next());
        copy.addAll(source);
        return copy;
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a) {
        return new RegularEnumSet<>(a.getDeclaringClass()).hb$with(a);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b) { return of(a).hb$with(b); }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c) { return of(a).hb$with(b).hb$with(c); }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d) {
        return of(a).hb$with(b).hb$with(c).hb$with(d);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d, E e) {
        return of(a).hb$with(b).hb$with(c).hb$with(d).hb$with(e);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        EnumSet<E> set = of(first);
        for (E element : rest) set.hb$add(element);
        return set;
    }

    final EnumSet<E> hb$with(E element) {
        hb$add(element);
        return this;
    }

    public void hb$add(E element) {
        if (element == null) throw Failures.NULL;
        super.hb$add(element);
    }

    public void hb$search(Object wanted) { hb$read(); }

    public EnumSet<E> clone() { return (EnumSet<E>) super.clone(); }
}
