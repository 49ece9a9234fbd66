package java.util;

import static hb.Engine.anyBoolean;

import hb.collection.FrozenSet;
import hb.stream.Split;

public interface Set<E> extends Collection<E> {
    default Spliterator<E> spliterator() { return new Split<>(this); }

    static <E> Set<E> of() { return new FrozenSet<>(); }

    static <E> Set<E> of(E a) { return new FrozenSet<E>().with(a); }

    static <E> Set<E> of(E a, E b) { return new FrozenSet<E>().with(a).with(b); }

    static <E> Set<E> of(E a, E b, E c) { return new FrozenSet<E>().with(a).with(b).with(c); }

    static <E> Set<E> of(E a, E b, E c, E d) { return new FrozenSet<E>().with(a).with(b).with(c).with(d); }

    static <E> Set<E> of(E a, E b, E c, E d, E e) {
        return new FrozenSet<E>().with(a).with(b).with(c).with(d).with(e);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f) {
        return new FrozenSet<E>().with(a).with(b).with(c).with(d).with(e).with(f);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return new FrozenSet<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return new FrozenSet<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g).with(h);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return new FrozenSet<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g).with(h).with(i);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return new FrozenSet<E>().with(a).with(b).with(c).with(d).with(e).with(f).with(g).with(h).with(i).with(j);
    }

    static <E> Set<E> of(E... elements) {
        FrozenSet<E> all = new FrozenSet<>();
        for (E element : elements) all.with(element);
        return all;
    }

    static <E> Set<E> copyOf(Collection<? extends E> source) {
        FrozenSet<E> copy = new FrozenSet<>();
        while (anyBoolean()) copy.with(source.hb$element());
        return copy;
    }
}
