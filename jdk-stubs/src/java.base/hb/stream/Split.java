package hb.stream;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import hb.PerCall;
import hb.collection.Failures;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** A spliterator over the iterators of a source. It has no position, so it serves as each of its own parts. */
public class Split<T> implements Spliterator<T> {
    private final Iterable<? extends T> source;

    public Split(Iterable<? extends T> source) { this.source = source; }

    @PerCall
    public boolean tryAdvance(Consumer<? super T> action) {
        Iterator<? extends T> cursor = source.iterator();
        // Earlier calls may have used up any number of elements.
        while (cursor.hasNext()) {
            T element = cursor.next();
            if (anyBoolean()) {
                action.accept(element);
                return true;
            }
        }
        return false;
    }

    public Spliterator<T> trySplit() { return anyBoolean() ? this : null; }

    public long estimateSize() { return source instanceof Collection<?> all ? all.size() : anyLong(); }

    public int characteristics() { return anyInt(); }

    public Comparator<? super T> getComparator() {
        if (anyBoolean()) throw Failures.ILLEGAL_STATE;
        return source instanceof SortedSet sorted ? sorted.comparator() : null;
    }

    static final class Ints extends Split<Integer> implements Spliterator.OfInt {
        Ints(Iterable<Integer> source) { super(source); }

        @PerCall
        public boolean tryAdvance(IntConsumer action) { return super.tryAdvance(action::accept); }

        public Spliterator.OfInt trySplit() { return anyBoolean() ? this : null; }
    }

    static final class Longs extends Split<Long> implements Spliterator.OfLong {
        Longs(Iterable<Long> source) { super(source); }

        @PerCall
        public boolean tryAdvance(LongConsumer action) { return super.tryAdvance(action::accept); }

        public Spliterator.OfLong trySplit() { return anyBoolean() ? this : null; }
    }

    static final class Doubles extends Split<Double> implements Spliterator.OfDouble {
        Doubles(Iterable<Double> source) { super(source); }

        @PerCall
        public boolean tryAdvance(DoubleConsumer action) { return super.tryAdvance(action::accept); }

        public Spliterator.OfDouble trySplit() { return anyBoolean() ? this : null; }
    }
}
