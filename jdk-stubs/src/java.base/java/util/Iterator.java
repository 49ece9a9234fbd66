package java.util;

import hb.Operations;
import hb.PerCall;
import hb.collection.Failures;
import java.util.function.Consumer;

@Operations(drops = "remove")
public interface Iterator<E> {
    boolean hasNext();
    E next();

    default void remove() { throw Failures.UNSUPPORTED; }

    @PerCall
    default void forEachRemaining(Consumer<? super E> action) {
        while (hasNext()) action.accept(next());
    }
}
