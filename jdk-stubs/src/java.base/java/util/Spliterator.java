package java.util;

import static hb.Engine.anyInt;

import hb.Engine;
import hb.PerCall;
import hb.collection.Failures;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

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

    /** An unknown spliterator calls back no model's consumer, but it answers this with an unknown element. */
    default T hb$unknownElement() {
        Engine.unreachable();
        return null;
    }

    interface OfInt extends Spliterator<Integer> {
        boolean tryAdvance(IntConsumer action);
        OfInt trySplit();

        @PerCall
        default boolean tryAdvance(Consumer<? super Integer> action) {
            return tryAdvance((IntConsumer) action::accept);
        }

        @PerCall
        default void forEachRemaining(IntConsumer action) {
            while (tryAdvance(action)) {}
        }

        @PerCall
        default void forEachRemaining(Consumer<? super Integer> action) {
            forEachRemaining((IntConsumer) action::accept);
        }
    }

    interface OfLong extends Spliterator<Long> {
        boolean tryAdvance(LongConsumer action);
        OfLong trySplit();

        @PerCall
        default boolean tryAdvance(Consumer<? super Long> action) { return tryAdvance((LongConsumer) action::accept); }

        @PerCall
        default void forEachRemaining(LongConsumer action) {
            while (tryAdvance(action)) {}
        }

        @PerCall
        default void forEachRemaining(Consumer<? super Long> action) {
            forEachRemaining((LongConsumer) action::accept);
        }
    }

    interface OfDouble extends Spliterator<Double> {
        boolean tryAdvance(DoubleConsumer action);
        OfDouble trySplit();

        @PerCall
        default boolean tryAdvance(Consumer<? super Double> action) {
            return tryAdvance((DoubleConsumer) action::accept);
        }

        @PerCall
        default void forEachRemaining(DoubleConsumer action) {
            while (tryAdvance(action)) {}
        }

        @PerCall
        default void forEachRemaining(Consumer<? super Double> action) {
            forEachRemaining((DoubleConsumer) action::accept);
        }
    }
}
