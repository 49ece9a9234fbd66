package java.lang;

import hb.PerCall;
import hb.stream.Split;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;

public interface Iterable<T> {
    Iterator<T> iterator();

    @PerCall
    default void forEach(Consumer<? super T> action) {
        for (T element : this) action.accept(element);
    }

    default Spliterator<T> spliterator() { return new Split<>(this); }
}
