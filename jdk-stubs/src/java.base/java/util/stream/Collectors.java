package java.util.stream;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.stream.Reduction;
import hb.stream.Reductions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** The concurrent collectors lock each entry, so they are modelled like their sequential twins. */
public final class Collectors {
    private Collectors() {}

    public static <T> Collector<T, ?, List<T>> toList() {
        return new Reductions.IntoCollection<T, List<T>>() {
            public List<T> hb$start() { return new ArrayList<>(); }
        };
    }

    public static <T> Collector<T, ?, Set<T>> toSet() {
        return new Reductions.IntoCollection<T, Set<T>>() {
            public Set<T> hb$start() { return new HashSet<>(); }
        };
    }

    public static <T, C extends Collection<T>> Collector<T, ?, C> toCollection(Supplier<C> factory) {
        return new Reductions.IntoCollection<T, C>() {
            public C hb$start() { return factory.get(); }
        };
    }

    public static <T> Collector<T, ?, List<T>> toUnmodifiableList() {
        return collectingAndThen(toList(), List::copyOf);
    }

    public static <T> Collector<T, ?, Set<T>> toUnmodifiableSet() { return collectingAndThen(toSet(), Set::copyOf); }

    public static <T, K, V> Collector<T, ?, Map<K, V>> toMap(Function<T, K> key, Function<T, V> value) {
        return toMap(key, value, null);
    }

    public static <T, K, V> Collector<T, ?, Map<K, V>> toMap(
            Function<T, K> key, Function<T, V> value, BinaryOperator<V> merge) {
        return new Reductions.IntoMap<T, K, V, Map<K, V>>(key, value, merge) {
            public Map<K, V> hb$start() { return new HashMap<>(); }
        };
    }

    public static <T, K, V, M extends Map<K, V>> Collector<T, ?, M> toMap(
            Function<T, K> key, Function<T, V> value, BinaryOperator<V> merge, Supplier<M> factory) {
        return new Reductions.IntoMap<T, K, V, M>(key, value, merge) {
            public M hb$start() { return factory.get(); }
        };
    }

    public static <T, K, V> Collector<T, ?, Map<K, V>> toUnmodifiableMap(Function<T, K> key, Function<T, V> value) {
        return toUnmodifiableMap(key, value, null);
    }

    public static <T, K, V> Collector<T, ?, Map<K, V>> toUnmodifiableMap(
            Function<T, K> key, Function<T, V> value, BinaryOperator<V> merge) {
        return collectingAndThen(toMap(key, value, merge), Map::copyOf);
    }

    public static <T, K, V> Collector<T, ?, Map<K, V>> toConcurrentMap(Function<T, K> key, Function<T, V> value) {
        return toMap(key, value, null, ConcurrentHashMap::new);
    }

    public static <T, K, V> Collector<T, ?, Map<K, V>> toConcurrentMap(
            Function<T, K> key, Function<T, V> value, BinaryOperator<V> merge) {
        return toMap(key, value, merge, ConcurrentHashMap::new);
    }

    public static <T, K, V, M extends Map<K, V>> Collector<T, ?, M> toConcurrentMap(
            Function<T, K> key, Function<T, V> value, BinaryOperator<V> merge, Supplier<M> factory) {
        return toMap(key, value, merge, factory);
    }

    public static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(Function<T, K> key) {
        return groupingBy(key, toList());
    }

    public static <T, K, A, D> Collector<T, ?, Map<K, D>> groupingBy(Function<T, K> key, Collector<T, A, D> group) {
        return new Reductions.Grouping<T, K, A, D, Map<K, D>>(key, group) {
            protected Map<K, D> newMap() { return new HashMap<>(); }
        };
    }

    public static <T, K, A, D, M extends Map<K, D>> Collector<T, ?, M> groupingBy(
            Function<T, K> key, Supplier<M> factory, Collector<T, A, D> group) {
        return new Reductions.Grouping<T, K, A, D, M>(key, group) {
            protected M newMap() { return factory.get(); }
        };
    }

    public static <T, K> Collector<T, ?, Map<K, List<T>>> groupingByConcurrent(Function<T, K> key) {
        return groupingBy(key, ConcurrentHashMap::new, toList());
    }

    public static <T, K, A, D> Collector<T, ?, Map<K, D>> groupingByConcurrent(
            Function<T, K> key, Collector<T, A, D> group) {
        return groupingBy(key, ConcurrentHashMap::new, group);
    }

    public static <T, K, A, D, M extends Map<K, D>> Collector<T, ?, M> groupingByConcurrent(
            Function<T, K> key, Supplier<M> factory, Collector<T, A, D> group) {
        return groupingBy(key, factory, group);
    }

    public static <T> Collector<T, ?, Map<Boolean, List<T>>> partitioningBy(Predicate<T> side) {
        return partitioningBy(side, toList());
    }

    public static <T, A, D> Collector<T, ?, Map<Boolean, D>> partitioningBy(
            Predicate<T> side, Collector<T, A, D> group) {
        return new Reductions.Grouping<T, Boolean, A, D, Map<Boolean, D>>(side::test, group) {
            protected Map<Boolean, D> newMap() {
                // A side that got no element is there too.
                Map<Boolean, D> sides = new HashMap<>();
                while (anyBoolean()) sides.put(anyBoolean(), group.hb$finish(group.hb$start()));
                return sides;
            }
        };
    }

    public static <T, U, A, R> Collector<T, ?, R> mapping(Function<T, U> function, Collector<U, A, R> downstream) {
        return new Reductions.Adapting<T, U, A, R, R>(downstream) {
            public A hb$add(A result, T element) { return next.hb$add(result, function.apply(element)); }
        };
    }

    public static <T, U, A, R> Collector<T, ?, R> flatMapping(
            Function<T, Stream<U>> function, Collector<U, A, R> downstream) {
        return new Reductions.Adapting<T, U, A, R, R>(downstream) {
            public A hb$add(A result, T element) {
                try (Stream<U> inner = function.apply(element)) {
                    if (inner == null) return result;
                    for (U part : inner.toList()) result = next.hb$add(result, part);
                    return result;
                }
            }
        };
    }

    public static <T, A, R> Collector<T, ?, R> filtering(Predicate<T> filter, Collector<T, A, R> downstream) {
        return new Reductions.Adapting<T, T, A, R, R>(downstream) {
            public A hb$add(A result, T element) {
                return filter.test(element) ? next.hb$add(result, element) : result;
            }
        };
    }

    public static <T, A, D, R> Collector<T, A, R> collectingAndThen(
            Collector<T, A, D> downstream, Function<D, R> finisher) {
        return new Reductions.Adapting<T, T, A, D, R>(downstream) {
            public R hb$finish(A result) { return finisher.apply(next.hb$finish(result)); }
        };
    }

    public static <T> Collector<T, ?, Long> counting() { return new Reductions.Counting<>(); }

    public static <T> Collector<T, ?, Optional<T>> minBy(Comparator<T> order) {
        return collectingAndThen(new Reductions.Choosing<>(order), Optional::ofNullable);
    }

    public static <T> Collector<T, ?, Optional<T>> maxBy(Comparator<T> order) { return minBy(order); }

    public static <T> Collector<T, ?, Optional<T>> reducing(BinaryOperator<T> operator) {
        return collectingAndThen(new Reductions.Combining<>(operator), Optional::ofNullable);
    }

    public static <T> Collector<T, ?, T> reducing(T identity, BinaryOperator<T> operator) {
        return new Reductions.Folding<>(identity, operator, operator);
    }

    public static <T, U> Collector<T, ?, U> reducing(U identity, Function<T, U> function, BinaryOperator<U> operator) {
        return mapping(function, reducing(identity, operator));
    }

    public static Collector<CharSequence, ?, String> joining() {
        return measuring(CharSequence::toString, Engine::anyString);
    }

    public static Collector<CharSequence, ?, String> joining(CharSequence separator) { return joining(); }

    public static Collector<CharSequence, ?, String> joining(
            CharSequence separator, CharSequence prefix, CharSequence suffix) {
        return joining();
    }

    public static <T> Collector<T, ?, Integer> summingInt(ToIntFunction<T> f) {
        return measuring(f::applyAsInt, Engine::anyInt);
    }

    public static <T> Collector<T, ?, Long> summingLong(ToLongFunction<T> f) {
        return measuring(f::applyAsLong, Engine::anyLong);
    }

    public static <T> Collector<T, ?, Double> summingDouble(ToDoubleFunction<T> f) {
        return measuring(f::applyAsDouble, Engine::anyDouble);
    }

    public static <T> Collector<T, ?, Double> averagingInt(ToIntFunction<T> f) { return summingDouble(f::applyAsInt); }

    public static <T> Collector<T, ?, Double> averagingLong(ToLongFunction<T> f) {
        return summingDouble(f::applyAsLong);
    }

    public static <T> Collector<T, ?, Double> averagingDouble(ToDoubleFunction<T> f) { return summingDouble(f); }

    public static <T> Collector<T, ?, IntSummaryStatistics> summarizingInt(ToIntFunction<T> f) {
        return measuring(f::applyAsInt, IntSummaryStatistics::new);
    }

    public static <T> Collector<T, ?, LongSummaryStatistics> summarizingLong(ToLongFunction<T> f) {
        return measuring(f::applyAsLong, LongSummaryStatistics::new);
    }

    public static <T> Collector<T, ?, DoubleSummaryStatistics> summarizingDouble(ToDoubleFunction<T> f) {
        return measuring(f::applyAsDouble, DoubleSummaryStatistics::new);
    }

    /** Looks at each element, and gives a result that the analysis does not relate to them. */
    private static <T, R> Collector<T, ?, R> measuring(Consumer<T> look, Supplier<R> result) {
        return new Reduction<T, Void, R>() {
            public Void hb$add(Void nothing, T element) {
                look.accept(element);
                return null;
            }

            public R hb$finish(Void nothing) { return result.get(); }
        };
    }
}
