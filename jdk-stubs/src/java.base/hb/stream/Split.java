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

/** A spliterator over the iterators of a source. It has no position, so it serves as each of its own parts. */
public final class Split<T> implements Spliterator<T> {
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
}
