package java.util.stream;

import hb.collection.FrozenList;
import hb.stream.IntPipe;
import hb.stream.Sources;
import java.util.Arrays;
import java.util.Spliterator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** The instance methods are in {@link IntPipe}. */
public interface IntStream extends BaseStream<Integer, IntStream> {
    IntStream parallel();
    IntStream sequential();
    Spliterator.OfInt spliterator();
    <R> Stream<R> mapToObj(IntFunction<? extends R> function);
    IntStream map(IntUnaryOperator function);
    LongStream mapToLong(IntToLongFunction function);
    DoubleStream mapToDouble(IntToDoubleFunction function);

    int reduce(int identity, IntBinaryOperator operator);

    void forEach(IntConsumer action);

    static IntStream empty() { return new IntPipe(new Sources.OfBag<>(new FrozenList<>())); }

    static IntStream of(int value) { return new IntPipe(new Sources.OfBag<>(new FrozenList<Integer>().with(value))); }

    static IntStream of(int... values) { return Arrays.stream(values); }

    static IntStream range(int from, int to) { return from < to ? rangeClosed(from, to - 1) : empty(); }

    static IntStream rangeClosed(int first, int last) { return new IntPipe(new Sources.IntRange(first, last)); }

    static IntStream generate(IntSupplier supplier) { return new IntPipe(new Sources.Generated<>(supplier::getAsInt)); }

    static IntStream iterate(int seed, IntUnaryOperator successor) {
        return new IntPipe(new Sources.Iterated<Integer>(seed, null, successor::applyAsInt));
    }

    static IntStream iterate(int seed, IntPredicate condition, IntUnaryOperator successor) {
        return new IntPipe(new Sources.Iterated<Integer>(seed, condition::test, successor::applyAsInt));
    }

    static IntStream concat(IntStream first, IntStream second) {
        return new IntPipe(new Sources.Either<>(first, second)).hb$joining(first, second);
    }
}
