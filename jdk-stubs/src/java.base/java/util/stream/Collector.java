package java.util.stream;

import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

public interface Collector<T, A, R> {
    Supplier<A> supplier();
    BiConsumer<A, T> accumulator();
    BinaryOperator<A> combiner();
    Function<A, R> finisher();
    Set<Characteristics> characteristics();

    enum Characteristics { CONCURRENT, UNORDERED, IDENTITY_FINISH }

    // The steps that streams take. Models override them, and may replace the result instead of changing it.

    default A hb$start() {
        characteristics();
        return supplier().get();
    }

    /** The given collector, which ends in this one, if threads may share this one's container. Else null. */
    default <C> C hb$ifConcurrent(C outer) {
        for (Characteristics trait : characteristics()) {
            if (trait == Characteristics.CONCURRENT) return outer;
        }
        return null;
    }

    default A hb$add(A result, T element) {
        accumulator().accept(result, element);
        return result;
    }

    default A hb$merge(A left, A right) { return combiner().apply(left, right); }

    default R hb$finish(A result) {
        combiner();
        return characteristics().contains(Characteristics.IDENTITY_FINISH) ? (R) result : finisher().apply(result);
    }

    static <T, R> Collector<T, R, R> of(
            Supplier<R> supplier, BiConsumer<R, T> step, BinaryOperator<R> combiner, Characteristics... traits) {
        return of(supplier, step, combiner, Function.identity(), traits);
    }

    static <T, A, R> Collector<T, A, R> of(Supplier<A> supplier, BiConsumer<A, T> step, BinaryOperator<A> combiner,
            Function<A, R> finisher, Characteristics... traits) {
        return new Collector<>() {
            public Supplier<A> supplier() { return supplier; }

            public BiConsumer<A, T> accumulator() { return step; }

            public BinaryOperator<A> combiner() { return combiner; }

            public Function<A, R> finisher() { return finisher; }

            public Set<Characteristics> characteristics() { return Set.of(traits); }
        };
    }
}
