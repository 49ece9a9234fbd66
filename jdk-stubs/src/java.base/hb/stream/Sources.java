package hb.stream;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import hb.Distinct;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;
import hb.collection.Bag;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.BaseStream;

/** The first steps of streams. */
public final class Sources {
    private Sources() {}

    public static final class OfBag<T> extends Stage<T> {
        private final Bag<T> bag;

        public OfBag(Bag<T> bag) { this.bag = bag; }

        T pull() { return bag.hb$next(); }
    }

    public static final class Generated<T> extends Stage<T> {
        private final Supplier<? extends T> supplier;

        public Generated(Supplier<? extends T> supplier) { this.supplier = supplier; }

        T pull() { return supplier.get(); }
    }

    /** The elements of a stream that code outside the analysis has made. */
    public static final class Foreign<T> extends Stage<T> {
        /** The object in which that code keeps things. */
        @Summary @Quiet public Object holder;

        T pull() {
            holder.hb$callBackKept();
            if (anyBoolean()) throw Unknown.exception();
            return (T) Unknown.heldBy(holder);
        }
    }

    public static final class IntRange extends Stage<Integer> {
        private final int first;
        private final int last;
        @Distinct private final int index;

        public IntRange(int first, int last) {
            this.first = first;
            this.last = last;
            index = first > last ? 0 : anyInt(first, last);
        }

        /** A stage that gives each number to the action, with no box in between, and yields nothing. */
        @PerCall
        Stage<Integer> visitedBy(IntConsumer action) {
            return new Stage<>() {
                Integer pull() {
                    if (first <= last) action.accept(index);
                    throw SKIP;
                }
            };
        }

        Integer pull() {
            if (first > last) throw SKIP;
            return anyInt(first, last);
        }
    }

    public static final class LongRange extends Stage<Long> {
        private final long first;
        private final long last;

        public LongRange(long first, long last) {
            this.first = first;
            this.last = last;
        }

        Long pull() {
            long value = anyLong();
            if (value < first || value > last) throw SKIP;
            return value;
        }
    }

    /** A seed and its successors, for as long as the condition holds, if there is one. */
    public static final class Iterated<T> extends Stage<T> {
        private final Predicate<? super T> condition;
        private final UnaryOperator<T> successor;
        @Summary private volatile T reached;

        public Iterated(T seed, Predicate<? super T> condition, UnaryOperator<T> successor) {
            this.condition = condition;
            this.successor = successor;
            reached = seed;
        }

        T pull() {
            T element = anyBoolean() ? reached : successor.apply(reached);
            if (condition != null && !condition.test(element)) throw SKIP;
            reached = element;
            return element;
        }
    }

    public static final class Either<T> extends Stage<T> {
        private final Stage<? extends T> first;
        private final Stage<? extends T> second;

        public Either(BaseStream<? extends T, ?> first, BaseStream<? extends T, ?> second) {
            this.first = Pipe.stageOf(first);
            this.second = Pipe.stageOf(second);
        }

        T pull() { return anyBoolean() ? first.pull() : second.pull(); }
    }

    public static final class OfSpliterator<T> extends Stage<T> implements Consumer<T> {
        private final Spliterator<T> source;
        @Summary private volatile T received;

        public OfSpliterator(Spliterator<T> source) { this.source = source; }

        public void accept(T element) { received = element; }

        T pull() {
            if (anyBoolean()) return anyBoolean() ? received : source.hb$unknownElement();
            Spliterator<T> part = source;
            while (part != null && anyBoolean()) part = part.trySplit();
            if (part == null) throw SKIP;
            switch (anyInt(0, 3)) {
                case 0 -> part.characteristics();
                case 1 -> part.getExactSizeIfKnown();
                case 2 -> part.tryAdvance(this);
                default -> part.forEachRemaining(this);
            }
            throw SKIP;
        }
    }
}
