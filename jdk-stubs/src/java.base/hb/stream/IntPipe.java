package hb.stream;

import static hb.Engine.anyDouble;
import static hb.Engine.anyInt;

import hb.Engine;
import hb.PerCall;
import hb.collection.Failures;
import hb.collection.FrozenList;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A stream of int values. */
public final class IntPipe extends Pipe<Integer, IntStream> implements IntStream {
    public IntPipe(Stage<Integer> source) { super(source); }

    IntPipe(Pipe<?, ?> previous, Stage<Integer> stage) { super(previous, stage); }

    private static OptionalInt optional(Integer box) { return box == null ? OptionalInt.empty() : OptionalInt.of(box); }

    @PerCall
    public Stream<Integer> boxed() { return new ObjectPipe<>(this, stage); }

    @PerCall
    public IntStream map(IntUnaryOperator f) { return new IntPipe(this, new Stage.Mapped<>(stage, f::applyAsInt)); }

    @PerCall
    public <R> Stream<R> mapToObj(IntFunction<? extends R> f) {
        return new ObjectPipe<>(this, new Stage.Mapped<Integer, R>(stage, f::apply));
    }

    @PerCall
    public LongStream mapToLong(IntToLongFunction f) {
        return new LongPipe(this, new Stage.Mapped<>(stage, f::applyAsLong));
    }

    @PerCall
    public DoubleStream mapToDouble(IntToDoubleFunction f) {
        return new DoublePipe(this, new Stage.Mapped<>(stage, f::applyAsDouble));
    }

    @PerCall
    public LongStream asLongStream() { return new LongPipe(this, new Stage.Mapped<>(stage, Integer::longValue)); }

    @PerCall
    public DoubleStream asDoubleStream() {
        return new DoublePipe(this, new Stage.Mapped<>(stage, Integer::doubleValue));
    }

    @PerCall
    public IntStream flatMap(IntFunction<IntStream> f) {
        return new IntPipe(this, new Stage.Flattened<Integer, Integer>(stage, f::apply));
    }

    @PerCall
    public IntStream filter(IntPredicate filter) {
        return new IntPipe(this, new Stage.Filtered<>(stage, filter::test));
    }

    @PerCall
    public IntStream peek(IntConsumer action) { return new IntPipe(this, new Stage.Peeked<>(stage, action::accept)); }

    @PerCall
    public IntStream takeWhile(IntPredicate boundary) {
        return new IntPipe(this, new Stage.Sliced<>(stage, boundary::test));
    }

    @PerCall
    public IntStream dropWhile(IntPredicate boundary) { return takeWhile(boundary); }

    @PerCall
    public IntStream limit(long count) {
        if (count < 0) throw Failures.ILLEGAL_ARGUMENT;
        return new IntPipe(this, new Stage.Sliced<>(stage, null));
    }

    @PerCall
    public IntStream skip(long count) { return limit(count); }

    @PerCall
    public IntStream distinct() { return new IntPipe(this, new Stage.Buffered<>(stage, null)); }

    @PerCall
    public IntStream sorted() { return distinct(); }

    @PerCall
    public void forEach(IntConsumer action) {
        if (stage instanceof Sources.IntRange range) new IntPipe(this, range.visitedBy(action)).count();
        else drain(new Reductions.Each<Integer>(action::accept));
    }

    @PerCall
    public void forEachOrdered(IntConsumer action) { drain(new Reductions.EachInOrder<Integer>(action::accept)); }

    @PerCall
    public boolean anyMatch(IntPredicate condition) {
        return drain(new Reductions.Matching<Integer>(condition::test));
    }

    @PerCall
    public boolean allMatch(IntPredicate condition) { return anyMatch(condition); }

    @PerCall
    public boolean noneMatch(IntPredicate condition) { return anyMatch(condition); }

    @PerCall
    public OptionalInt findAny() { return optional(collect(new Reductions.Choosing<Integer>(null))); }

    @PerCall
    public OptionalInt findFirst() { return findAny(); }

    @PerCall
    public OptionalInt min() { return findAny(); }

    @PerCall
    public OptionalInt max() { return findAny(); }

    @PerCall
    public OptionalInt reduce(IntBinaryOperator operator) {
        return optional(collect(new Reductions.Combining<Integer>(operator::applyAsInt)));
    }

    @PerCall
    public int reduce(int identity, IntBinaryOperator operator) {
        return collect(new Reductions.Folding<Integer, Integer>(identity, operator::applyAsInt, operator::applyAsInt));
    }

    @PerCall
    public <A> A collect(Supplier<A> supplier, ObjIntConsumer<A> step, BiConsumer<A, A> combiner) {
        return collect(new Reductions.Filling<Integer, A>(supplier, step::accept, combiner));
    }

    @PerCall
    public int sum() {
        count();
        return anyInt();
    }

    @PerCall
    public OptionalDouble average() { return count() == 0 ? OptionalDouble.empty() : OptionalDouble.of(anyDouble()); }

    @PerCall
    public IntSummaryStatistics summaryStatistics() {
        count();
        return new IntSummaryStatistics();
    }

    @PerCall
    public int[] toArray() {
        FrozenList<Integer> elements = collect(new Reductions.Listing<>());
        int[] array = new int[anyInt(0, Integer.MAX_VALUE)];
        for (int i = 0; i < array.length; i++) array[i] = elements.hb$element();
        Engine.filled(array);
        return array;
    }

    @PerCall
    public PrimitiveIterator.OfInt iterator() {
        Iterator<Integer> boxes = super.iterator();
        return new PrimitiveIterator.OfInt() {
            public boolean hasNext() { return boxes.hasNext(); }

            public int nextInt() { return boxes.next(); }
        };
    }

    public Spliterator.OfInt spliterator() { return new Split.Ints(this::iterator); }
}
