package hb.stream;

import static hb.Engine.anyBoolean;

import hb.Quiet;
import hb.Summary;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.BaseStream;

/**
 * One step of a stream. The terminal operation pulls any number of elements through the steps before it.
 *
 * <p>A step that passes nothing on throws {@link Skip}, so the effects of the earlier callbacks stay on the path.
 */
public abstract class Stage<T> {
    static final Skip SKIP = new Skip();

    /** Only the terminal operation's loop lies between a throw and its handler. */
    static final class Skip extends Error {}

    // The first step holds these for its whole pipeline, since a call on any stream of the pipeline sets them.
    /** Null in a sequential stream, so that the call graph of one has no threads. */
    @Quiet Workers workers;
    @Quiet Runnable closer;

    abstract T pull();

    static final class Mapped<S, T> extends Stage<T> {
        private final Stage<S> source;
        private final Function<? super S, ? extends T> function;

        Mapped(Stage<S> source, Function<? super S, ? extends T> function) {
            this.source = source;
            this.function = function;
        }

        T pull() { return function.apply(source.pull()); }
    }

    static final class Peeked<T> extends Stage<T> {
        private final Stage<T> source;
        private final Consumer<? super T> action;

        Peeked(Stage<T> source, Consumer<? super T> action) {
            this.source = source;
            this.action = action;
        }

        T pull() {
            T element = source.pull();
            action.accept(element);
            return element;
        }
    }

    static final class Filtered<T> extends Stage<T> {
        private final Stage<T> source;
        private final Predicate<? super T> filter;

        Filtered(Stage<T> source, Predicate<? super T> filter) {
            this.source = source;
            this.filter = filter;
        }

        T pull() {
            T element = source.pull();
            if (!filter.test(element)) throw SKIP;
            return element;
        }
    }

    /** Passes on any part of its input, and may ask a predicate about any of it. */
    static final class Sliced<T> extends Stage<T> {
        private final Stage<T> source;
        private final Predicate<? super T> boundary;

        Sliced(Stage<T> source, Predicate<? super T> boundary) {
            this.source = source;
            this.boundary = boundary;
        }

        T pull() {
            T element = source.pull();
            if (boundary != null && anyBoolean()) boundary.test(element);
            if (anyBoolean()) throw SKIP;
            return element;
        }
    }

    /** Holds elements back, and compares them with each other: by equality if it has no order. */
    static final class Buffered<T> extends Stage<T> {
        private final Stage<T> source;
        private final Comparator<? super T> order;
        @Summary private volatile T held;

        Buffered(Stage<T> source, Comparator<? super T> order) {
            this.source = source;
            this.order = order;
        }

        T pull() {
            if (anyBoolean()) {
                held = source.pull();
                throw SKIP;
            }
            T element = held;
            if (anyBoolean()) return element;
            if (order != null) {
                order.compare(element, held);
            } else if (element != null) {
                element.hashCode();
                while (anyBoolean()) element.equals(held);
            }
            throw SKIP;
        }
    }

    /** Turns each element into a stream, whose elements it passes on. */
    static final class Flattened<S, T> extends Stage<T> {
        private final Stage<S> source;
        private final Function<? super S, ? extends BaseStream<? extends T, ?>> function;
        @Quiet @Summary private BaseStream<? extends T, ?> open;

        Flattened(Stage<S> source, Function<? super S, ? extends BaseStream<? extends T, ?>> function) {
            this.source = source;
            this.function = function;
        }

        T pull() {
            BaseStream<? extends T, ?> inner = anyBoolean() ? function.apply(source.pull()) : open;
            if (inner == null) throw SKIP;
            open = inner;
            if (anyBoolean()) return Pipe.stageOf(inner).pull();
            if (anyBoolean()) inner.close();
            throw SKIP;
        }
    }
}
