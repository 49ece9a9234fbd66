package hb.stream;

import static hb.Engine.anyDouble;
import static hb.Engine.anyInt;

import hb.Engine;
import hb.PerCall;
import hb.collection.Failures;
import hb.collection.FrozenList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A stream of double values. */
public final class DoublePipe extends Pipe<Double, DoubleStream> implements DoubleStream {
    public DoublePipe(Stage<Double> source) { super(source); }

    DoublePipe(Pipe<?, ?> previous, Stage<Double> stage) { super(previous, stage); }

    private static OptionalDouble optional(Double box) {
        return box == null ? OptionalDouble.empty() : OptionalDouble.of(box);
    }

    @PerCall
    public Stream<Double> boxed() { return new ObjectPipe<>(this, stage); }

    @PerCall
    public DoubleStream map(DoubleUnaryOperator f) {
        return new DoublePipe(this, new Stage.Mapped<>(stage, f::applyAsDouble));
    }

    @PerCall
    public <R> Stream<R> mapToObj(DoubleFunction<? extends R> f) {
        return new ObjectPipe<>(this, new Stage.Mapped<Double, R>(stage, f::apply));
    }

    @PerCall
    public IntStream mapToInt(DoubleToIntFunction f) {
        return new IntPipe(this, new Stage.Mapped<>(stage, f::applyAsInt));
    }

    @PerCall
    public LongStream mapToLong(DoubleToLongFunction f) {
        return new LongPipe(this, new Stage.Mapped<>(stage, f::applyAsLong));
    }

    @PerCall
    public DoubleStream flatMap(DoubleFunction<DoubleStream> f) {
        return new DoublePipe(this, new Stage.Flattened<Double, Double>(stage, f::apply));
    }

    @PerCall
    public DoubleStream filter(DoublePredicate filter) {
        return new DoublePipe(this, new Stage.Filtered<>(stage, filter::test));
    }

    @PerCall
    public DoubleStream peek(DoubleConsumer action) {
        return new DoublePipe(this, new Stage.Peeked<>(stage, action::accept));
    }

    @PerCall
    public DoubleStream takeWhile(DoublePredicate boundary) {
        return new DoublePipe(this, new Stage.Sliced<>(stage, boundary::test));
    }

    @PerCall
    public DoubleStream dropWhile(DoublePredicate boundary) { return takeWhile(boundary); }

    @PerCall
    public DoubleStream limit(long count) {
        if (count < 0) throw Failures.ILLEGAL_ARGUMENT;
        return new DoublePipe(this, new Stage.Sliced<>(stage, null));
    }

    @PerCall
    public DoubleStream skip(long count) { return limit(count); }

    @PerCall
    public DoubleStream distinct() { return new DoublePipe(this, new Stage.Buffered<>(stage, null)); }

    @PerCall
    public DoubleStream sorted() { return distinct(); }

    @PerCall
    public void forEach(DoubleConsumer action) { drain(new Reductions.Each<Double>(action::accept)); }

    @PerCall
    public void forEachOrdered(DoubleConsumer action) { drain(new Reductions.EachInOrder<Double>(action::accept)); }

    @PerCall
    public boolean anyMatch(DoublePredicate condition) {
        return drain(new Reductions.Matching<Double>(condition::test));
    }

    @PerCall
    public boolean allMatch(DoublePredicate condition) { return anyMatch(condition); }

    @PerCall
    public boolean noneMatch(DoublePredicate condition) { return anyMatch(condition); }

    @PerCall
    public OptionalDouble findAny() { return optional(collect(new Reductions.Choosing<Double>(null))); }

    @PerCall
    public OptionalDouble findFirst() { return findAny(); }

    @PerCall
    public OptionalDouble min() { return findAny(); }

    @PerCall
    public OptionalDouble max() { return findAny(); }

    @PerCall
    public OptionalDouble reduce(DoubleBinaryOperator operator) {
        return optional(collect(new Reductions.Combining<Double>(operator::applyAsDouble)));
    }

    @PerCall
    public double reduce(double identity, DoubleBinaryOperator operator) {
        return collect(
                new Reductions.Folding<Double, Double>(identity, operator::applyAsDouble, operator::applyAsDouble));
    }

    @PerCall
    public <A> A collect(Supplier<A> supplier, ObjDoubleConsumer<A> step, BiConsumer<A, A> combiner) {
        return collect(new Reductions.Filling<Double, A>(supplier, step::accept, combiner));
    }

    @PerCall
    public double sum() {
        count();
        return anyDouble();
    }

    @PerCall
    public OptionalDouble average() { return count() == 0 ? OptionalDouble.empty() : OptionalDouble.of(anyDouble()); }

    @PerCall
    public DoubleSummaryStatistics summaryStatistics() {
        count();
        return new DoubleSummaryStatistics();
    }

    @PerCall
    public double[] toArray() {
        FrozenList<Double> elements = collect(new Reductions.Listing<>());
        double[] array = new double[anyInt(0, Integer.MAX_VALUE)];
        for (int i = 0; i < array.length; i++) array[i] = elements.hb$element();
        Engine.filled(array);
        return array;
    }

    @PerCall
    public PrimitiveIterator.OfDouble iterator() {
        Iterator<Double> boxes = super.iterator();
        return new PrimitiveIterator.OfDouble() {
            public boolean hasNext() { return boxes.hasNext(); }

            public double nextDouble() { return boxes.next(); }
        };
    }

    public Spliterator.OfDouble spliterator() { return new Split.Doubles(this::iterator); }
}
