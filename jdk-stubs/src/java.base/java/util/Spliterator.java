package java.util;

import static hb.Engine.anyInt;

import hb.PerCall;
import hb.collection.Failures;
import java.util.function.Consumer;

public interface Spliterator<T> {
    boolean tryAdvance(Consumer<? super T> action);
    Spliterator<T> trySplit();
    long estimateSize();
    int characteristics();

    @PerCall
    default void forEachRemaining(Consumer<? super T> action) {
        while (tryAdvance(action)) {}
    }

    default long getExactSizeIfKnown() { return hasCharacteristics(anyInt()) ? estimateSize() : -1; }

    default boolean hasCharacteristics(int wanted) { return (characteristics() & wanted) == wanted; }

    default Comparator<? super T> getComparator() { throw Failures.ILLEGAL_STATE; }

    interface OfInt extends Spliterator<Integer> {}

    interface OfLong extends Spliterator<Long> {}

    interface OfDouble extends Spliterator<Double> {}
}
