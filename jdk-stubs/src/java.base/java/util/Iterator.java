package java.util;

import hb.PerCall;
import hb.collection.Failures;
import java.util.function.Consumer;

public interface Iterator<E> {
    boolean hasNext();
    E next();

    default void remove() { throw Failures.UNSUPPORTED; }

    @PerCall
    default void forEachRemaining(Consumer<? super E> action) {
        while (hasNext()) action.accept(next());
    }
}
