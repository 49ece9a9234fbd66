package hb.stream;

import static hb.Engine.anyInt;

import hb.Engine;
import hb.PerCall;
import hb.collection.Failures;
import hb.collection.FrozenList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A stream of objects. */
public final class ObjectPipe<T> extends Pipe<T, Stream<T>> implements Stream<T> {
    public ObjectPipe(Stage<T> source) { super(source); }

    ObjectPipe(Pipe<?, ?> previous, Stage<T> stage) { super(previous, stage); }

    @PerCall
    public <R> Stream<R> map(Function<T, R> f) { return new ObjectPipe<>(this, new Stage.Mapped<>(stage, f)); }

    @PerCall
    public IntStream mapToInt(ToIntFunction<T> f) {
        return new IntPipe(this, new Stage.Mapped<>(stage, f::applyAsInt));
    }

    @PerCall
    public LongStream mapToLong(ToLongFunction<T> f) {
        return new LongPipe(this, new Stage.Mapped<>(stage, f::applyAsLong));
    }

    @PerCall
    public DoubleStream mapToDouble(ToDoubleFunction<T> f) {
        return new DoublePipe(this, new Stage.Mapped<>(stage, f::applyAsDouble));
    }

    @PerCall
    public <R> Stream<R> flatMap(Function<T, Stream<R>> f) {
        return new ObjectPipe<>(this, new Stage.Flattened<>(stage, f));
    }

    @PerCall
    public IntStream flatMapToInt(Function<T, IntStream> f) {
        return new IntPipe(this, new Stage.Flattened<>(stage, f));
    }

    @PerCall
    public LongStream flatMapToLong(Function<T, LongStream> f) {
        return new LongPipe(this, new Stage.Flattened<>(stage, f));
    }

    @PerCall
    public DoubleStream flatMapToDouble(Function<T, DoubleStream> f) {
        return new DoublePipe(this, new Stage.Flattened<>(stage, f));
    }

    @PerCall
    public <R> Stream<R> mapMulti(BiConsumer<T, Consumer<R>> expand) {
        return flatMap(new Function<T, Stream<R>>() {
            public Stream<R> apply(T element) {
                FrozenList<R> parts = new FrozenList<>();
                expand.accept(element, parts::withNullable);
                return parts.stream();
            }
        });
    }

    @PerCall
    public Stream<T> filter(Predicate<T> filter) { return new ObjectPipe<>(this, new Stage.Filtered<>(stage, filter)); }

    @PerCall
    public Stream<T> peek(Consumer<T> action) { return new ObjectPipe<>(this, new Stage.Peeked<>(stage, action)); }

    @PerCall
    public Stream<T> takeWhile(Predicate<T> boundary) {
        return new ObjectPipe<>(this, new Stage.Sliced<>(stage, boundary));
    }

    @PerCall
    public Stream<T> dropWhile(Predicate<T> boundary) { return takeWhile(boundary); }

    @PerCall
    public Stream<T> limit(long count) {
        if (count < 0) throw Failures.ILLEGAL_ARGUMENT;
        return takeWhile(null);
    }

    @PerCall
    public Stream<T> skip(long count) { return limit(count); }

    @PerCall
    public Stream<T> distinct() { return new ObjectPipe<>(this, new Stage.Buffered<>(stage, null)); }

    @PerCall
    public Stream<T> sorted() { return sorted(Comparator.naturalOrder()); }

    @PerCall
    public Stream<T> sorted(Comparator<? super T> order) {
        return new ObjectPipe<>(this, new Stage.Buffered<>(stage, order));
    }

    @PerCall
    public void forEach(Consumer<? super T> action) { drain(new Reductions.Each<>(action)); }

    @PerCall
    public void forEachOrdered(Consumer<? super T> action) { drain(new Reductions.EachInOrder<>(action)); }

    @PerCall
    public boolean anyMatch(Predicate<T> condition) { return drain(new Reductions.Matching<>(condition)); }

    @PerCall
    public boolean allMatch(Predicate<T> condition) { return anyMatch(condition); }

    @PerCall
    public boolean noneMatch(Predicate<T> condition) { return anyMatch(condition); }

    @PerCall
    public Optional<T> min(Comparator<T> order) {
        return Optional.ofNullable(collect(new Reductions.Choosing<>(order)));
    }

    @PerCall
    public Optional<T> max(Comparator<T> order) { return min(order); }

    @PerCall
    public Optional<T> findFirst() { return min(null); }

    @PerCall
    public Optional<T> findAny() { return min(null); }

    @PerCall
    public Optional<T> reduce(BinaryOperator<T> operator) {
        T result = collect(new Reductions.Combining<>(operator));
        // Null stands for no element, but may be what the operator gave.
        if (result == null && Engine.anyBoolean()) throw Failures.NULL;
        return Optional.ofNullable(result);
    }

    @PerCall
    public T reduce(T identity, BinaryOperator<T> operator) { return reduce(identity, operator, operator); }

    @PerCall
    public <A> A reduce(A identity, BiFunction<A, T, A> step, BinaryOperator<A> combiner) {
        return collect(new Reductions.Folding<>(identity, step, combiner));
    }

    @PerCall
    public <A> A collect(Supplier<A> supplier, BiConsumer<A, T> step, BiConsumer<A, A> combiner) {
        return collect(new Reductions.Filling<>(supplier, step, combiner));
    }

    @PerCall
    public List<T> toList() { return collect(new Reductions.Listing<>()); }

    @PerCall
    public Object[] toArray() { return toList().toArray(); }

    @PerCall
    public <A> A[] toArray(IntFunction<A[]> generator) {
        List<T> elements = toList();
        A[] array = generator.apply(anyInt(0, Integer.MAX_VALUE));
        for (int i = 0; i < array.length; i++) array[i] = (A) elements.hb$element();
        return array;
    }
}
