package java.util.stream;

import hb.collection.FrozenList;
import hb.stream.ObjectPipe;
import hb.stream.Sources;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** The instance methods are in {@link ObjectPipe}; those declared here are the ones that other models call. */
public interface Stream<T> extends BaseStream<T, Stream<T>> {
    IntStream mapToInt(ToIntFunction<T> function);
    LongStream mapToLong(ToLongFunction<T> function);
    DoubleStream mapToDouble(ToDoubleFunction<T> function);
    <R> Stream<R> map(Function<T, R> function);
    <R, A> R collect(Collector<? super T, A, R> collector);
    Stream<T> filter(Predicate<T> filter);
    Stream<T> sorted(Comparator<? super T> order);
    void forEach(Consumer<? super T> action);
    void forEachOrdered(Consumer<? super T> action);

    default List<T> toList() {
        FrozenList<T> list = new FrozenList<>();
        forEach(list::withNullable);
        return list;
    }

    static <T> Stream<T> empty() { return new FrozenList<T>().stream(); }

    static <T> Stream<T> of(T element) { return new FrozenList<T>().withNullable(element).stream(); }

    static <T> Stream<T> ofNullable(T element) { return element == null ? empty() : of(element); }

    static <T> Stream<T> of(T... elements) { return Arrays.stream(elements); }

    static <T> Stream<T> generate(Supplier<? extends T> supplier) {
        return new ObjectPipe<>(new Sources.Generated<>(supplier));
    }

    static <T> Stream<T> iterate(T seed, UnaryOperator<T> successor) { return iterate(seed, null, successor); }

    static <T> Stream<T> iterate(T seed, Predicate<? super T> condition, UnaryOperator<T> successor) {
        return new ObjectPipe<>(new Sources.Iterated<>(seed, condition, successor));
    }

    static <T> Stream<T> concat(Stream<? extends T> first, Stream<? extends T> second) {
        return new ObjectPipe<T>(new Sources.Either<>(first, second)).hb$joining(first, second);
    }

    static <T> Builder<T> builder() {
        FrozenList<T> elements = new FrozenList<>();
        return new Builder<>() {
            public void accept(T element) { elements.withNullable(element); }

            public Stream<T> build() { return elements.stream(); }
        };
    }

    interface Builder<T> extends Consumer<T> {
        Stream<T> build();

        default Builder<T> add(T element) {
            accept(element);
            return this;
        }
    }
}
