package java.util.stream;

import hb.collection.FrozenList;
import hb.stream.LongPipe;
import hb.stream.Sources;
import java.util.Arrays;
import java.util.Spliterator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;

/** The instance methods are in {@link LongPipe}. */
public interface LongStream extends BaseStream<Long, LongStream> {
    LongStream parallel();
    LongStream sequential();
    Spliterator.OfLong spliterator();

    long reduce(long identity, LongBinaryOperator operator);

    static LongStream empty() { return new LongPipe(new Sources.OfBag<>(new FrozenList<>())); }

    static LongStream of(long value) { return new LongPipe(new Sources.OfBag<>(new FrozenList<Long>().with(value))); }

    static LongStream of(long... values) { return Arrays.stream(values); }

    static LongStream range(long from, long to) { return from < to ? rangeClosed(from, to - 1) : empty(); }

    static LongStream rangeClosed(long first, long last) { return new LongPipe(new Sources.LongRange(first, last)); }

    static LongStream generate(LongSupplier supplier) {
        return new LongPipe(new Sources.Generated<>(supplier::getAsLong));
    }

    static LongStream iterate(long seed, LongUnaryOperator successor) {
        return new LongPipe(new Sources.Iterated<Long>(seed, null, successor::applyAsLong));
    }

    static LongStream iterate(long seed, LongPredicate condition, LongUnaryOperator successor) {
        return new LongPipe(new Sources.Iterated<Long>(seed, condition::test, successor::applyAsLong));
    }

    static LongStream concat(LongStream first, LongStream second) {
        return new LongPipe(new Sources.Either<>(first, second)).hb$joining(first, second);
    }
}
