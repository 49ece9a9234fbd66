package hb.stream;

import static hb.Engine.anyDouble;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import hb.Engine;
import hb.PerCall;
import hb.collection.Failures;
import hb.collection.FrozenList;
import java.util.Iterator;
import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A stream of long values. */
public final class LongPipe extends Pipe<Long, LongStream> implements LongStream {
    public LongPipe(Stage<Long> source) { super(source); }

    LongPipe(Pipe<?, ?> previous, Stage<Long> stage) { super(previous, stage); }

    private static OptionalLong optional(Long box) { return box == null ? OptionalLong.empty() : OptionalLong.of(box); }

    @PerCall
    public Stream<Long> boxed() { return new ObjectPipe<>(this, stage); }

    @PerCall
    public LongStream map(LongUnaryOperator f) { return new LongPipe(this, new Stage.Mapped<>(stage, f::applyAsLong)); }

    @PerCall
    public <R> Stream<R> mapToObj(LongFunction<? extends R> f) {
        return new ObjectPipe<>(this, new Stage.Mapped<Long, R>(stage, f::apply));
    }

    @PerCall
    public IntStream mapToInt(LongToIntFunction f) {
        return new IntPipe(this, new Stage.Mapped<>(stage, f::applyAsInt));
    }

    @PerCall
    public DoubleStream mapToDouble(LongToDoubleFunction f) {
        return new DoublePipe(this, new Stage.Mapped<>(stage, f::applyAsDouble));
    }

    @PerCall
    public DoubleStream asDoubleStream() { return new DoublePipe(this, new Stage.Mapped<>(stage, Long::doubleValue)); }

    @PerCall
    public LongStream flatMap(LongFunction<LongStream> f) {
        return new LongPipe(this, new Stage.Flattened<Long, Long>(stage, f::apply));
    }

    @PerCall
    public LongStream filter(LongPredicate filter) {
        return new LongPipe(this, new Stage.Filtered<>(stage, filter::test));
    }

    @PerCall
    public LongStream peek(LongConsumer action) {
        return new LongPipe(this, new Stage.Peeked<>(stage, action::accept));
    }

    @PerCall
    public LongStream takeWhile(LongPredicate boundary) {
        return new LongPipe(this, new Stage.Sliced<>(stage, boundary::test));
    }

    @PerCall
    public LongStream dropWhile(LongPredicate boundary) { return takeWhile(boundary); }

    @PerCall
    public LongStream limit(long count) {
        if (count < 0) throw Failures.ILLEGAL_ARGUMENT;
        return new LongPipe(this, new Stage.Sliced<>(stage, null));
    }

    @PerCall
    public LongStream skip(long count) { return limit(count); }

    @PerCall
    public LongStream distinct() { return new LongPipe(this, new Stage.Buffered<>(stage, null)); }

    @PerCall
    public LongStream sorted() { return distinct(); }

    @PerCall
    public void forEach(LongConsumer action) { drain(new Reductions.Each<Long>(action::accept)); }

    @PerCall
    public void forEachOrdered(LongConsumer action) { drain(new Reductions.EachInOrder<Long>(action::accept)); }

    @PerCall
    public boolean anyMatch(LongPredicate condition) { return drain(new Reductions.Matching<Long>(condition::test)); }

    @PerCall
    public boolean allMatch(LongPredicate condition) { return anyMatch(condition); }

    @PerCall
    public boolean noneMatch(LongPredicate condition) { return anyMatch(condition); }

    @PerCall
    public OptionalLong findAny() { return optional(collect(new Reductions.Choosing<Long>(null))); }

    @PerCall
    public OptionalLong findFirst() { return findAny(); }

    @PerCall
    public OptionalLong min() { return findAny(); }

    @PerCall
    public OptionalLong max() { return findAny(); }

    @PerCall
    public OptionalLong reduce(LongBinaryOperator operator) {
        return optional(collect(new Reductions.Combining<Long>(operator::applyAsLong)));
    }

    @PerCall
    public long reduce(long identity, LongBinaryOperator operator) {
        return collect(new Reductions.Folding<Long, Long>(identity, operator::applyAsLong, operator::applyAsLong));
    }

    @PerCall
    public <A> A collect(Supplier<A> supplier, ObjLongConsumer<A> step, BiConsumer<A, A> combiner) {
        return collect(new Reductions.Filling<Long, A>(supplier, step::accept, combiner));
    }

    @PerCall
    public long sum() {
        count();
        return anyLong();
    }

    @PerCall
    public OptionalDouble average() { return count() == 0 ? OptionalDouble.empty() : OptionalDouble.of(anyDouble()); }

    @PerCall
    public LongSummaryStatistics summaryStatistics() {
        count();
        return new LongSummaryStatistics();
    }

    @PerCall
    public long[] toArray() {
        FrozenList<Long> elements = collect(new Reductions.Listing<>());
        long[] array = new long[anyInt(0, Integer.MAX_VALUE)];
        for (int i = 0; i < array.length; i++) array[i] = elements.hb$element();
        Engine.filled(array);
        return array;
    }

    @PerCall
    public PrimitiveIterator.OfLong iterator() {
        Iterator<Long> boxes = super.iterator();
        return new PrimitiveIterator.OfLong() {
            public boolean hasNext() { return boxes.hasNext(); }

            public long nextLong() { return boxes.next(); }
        };
    }

    public Spliterator.OfLong spliterator() { return new Split.Longs(this::iterator); }
}
