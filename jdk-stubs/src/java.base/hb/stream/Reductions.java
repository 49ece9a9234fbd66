package hb.stream;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyLong;

import hb.collection.Failures;
import hb.collection.FrozenList;
import hb.collection.FrozenMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collector;

/** The terminal operations of streams. */
public final class Reductions {
    private Reductions() {}

    static final class Each<T> extends Reduction<T, Void, Void> {
        private final Consumer<? super T> action;

        Each(Consumer<? super T> action) { this.action = action; }

        public Void hb$add(Void nothing, T element) {
            action.accept(element);
            return null;
        }
    }

    /** The actions may run in any thread, but each happens before the next. */
    static final class EachInOrder<T> extends Reduction<T, Void, Void> {
        private final Consumer<? super T> action;

        EachInOrder(Consumer<? super T> action) { this.action = action; }

        public synchronized Void hb$add(Void nothing, T element) {
            action.accept(element);
            return null;
        }
    }

    static final class Matching<T> extends Reduction<T, Void, Boolean> {
        private final Predicate<? super T> condition;

        Matching(Predicate<? super T> condition) { this.condition = condition; }

        public Void hb$add(Void nothing, T element) {
            condition.test(element);
            return null;
        }

        public Boolean hb$finish(Void nothing) { return anyBoolean(); }
    }

    public static final class Counting<T> extends Reduction<T, Void, Long> {
        public Void hb$add(Void nothing, T element) { return null; }

        public Long hb$finish(Void nothing) { return anyLong() & Long.MAX_VALUE; }
    }

    /** Gives any element, or null if there is none, and compares elements if it has an order. */
    public static final class Choosing<T> extends Reduction<T, T, T> {
        private final Comparator<? super T> order;

        public Choosing(Comparator<? super T> order) { this.order = order; }

        public T hb$add(T best, T element) {
            if (order != null && best != null) order.compare(best, element);
            return anyBoolean() ? best : element;
        }

        public T hb$merge(T left, T right) { return right == null ? left : hb$add(left, right); }
    }

    /** Combines elements with each other, and gives null if there is none. */
    public static final class Combining<T> extends Reduction<T, T, T> {
        private final BinaryOperator<T> operator;

        public Combining(BinaryOperator<T> operator) { this.operator = operator; }

        public T hb$add(T result, T element) { return result == null ? element : operator.apply(result, element); }

        public T hb$merge(T left, T right) { return right == null ? left : hb$add(left, right); }
    }

    public static final class Folding<T, A> extends Reduction<T, A, A> {
        private final A identity;
        private final BiFunction<A, ? super T, A> step;
        private final BinaryOperator<A> combiner;

        public Folding(A identity, BiFunction<A, ? super T, A> step, BinaryOperator<A> combiner) {
            this.identity = identity;
            this.step = step;
            this.combiner = combiner;
        }

        public A hb$start() { return identity; }

        public A hb$add(A result, T element) { return step.apply(result, element); }

        public A hb$merge(A left, A right) { return combiner.apply(left, right); }
    }

    static final class Filling<T, A> extends Reduction<T, A, A> {
        private final Supplier<A> supplier;
        private final BiConsumer<A, ? super T> step;
        private final BiConsumer<A, A> combiner;

        Filling(Supplier<A> supplier, BiConsumer<A, ? super T> step, BiConsumer<A, A> combiner) {
            this.supplier = supplier;
            this.step = step;
            this.combiner = combiner;
        }

        public A hb$start() { return supplier.get(); }

        public A hb$add(A container, T element) {
            step.accept(container, element);
            return container;
        }

        public A hb$merge(A left, A right) {
            combiner.accept(left, right);
            return left;
        }
    }

    /** Gives an immutable list. */
    public static final class Listing<T> extends Reduction<T, FrozenList<T>, FrozenList<T>> {
        public FrozenList<T> hb$start() { return new FrozenList<>(); }

        public FrozenList<T> hb$add(FrozenList<T> list, T element) { return list.withNullable(element); }

        public FrozenList<T> hb$merge(FrozenList<T> left, FrozenList<T> right) {
            return left.withNullable(right.hb$element());
        }
    }

    public abstract static class IntoCollection<T, C extends Collection<T>> extends Reduction<T, C, C> {
        public C hb$add(C collection, T element) {
            collection.add(element);
            return collection;
        }

        public C hb$merge(C left, C right) {
            left.addAll(right);
            return left;
        }
    }

    /** With no merge function, a repeated key is an error. */
    public abstract static class IntoMap<T, K, V, M extends Map<K, V>> extends Reduction<T, M, M> {
        private final Function<? super T, ? extends K> key;
        private final Function<? super T, ? extends V> value;
        private final BinaryOperator<V> merge;

        protected IntoMap(
                Function<? super T, ? extends K> key, Function<? super T, ? extends V> value, BinaryOperator<V> merge) {
            this.key = key;
            this.value = value;
            this.merge = merge;
        }

        public M hb$add(M map, T element) {
            put(map, key.apply(element), value.apply(element));
            return map;
        }

        public M hb$merge(M left, M right) {
            for (Map.Entry<K, V> entry : right.entrySet()) put(left, entry.getKey(), entry.getValue());
            return left;
        }

        private void put(M map, K key, V value) {
            if (value == null) throw Failures.NULL;
            if (merge != null) {
                map.merge(key, value, merge);
            } else if (map.putIfAbsent(key, value) != null) {
                throw Failures.ILLEGAL_STATE;
            }
        }
    }

    /** The groups gather in a map of their own, so that the result holds only finished values. */
    public abstract static class Grouping<T, K, A, D, M extends Map<K, D>> extends Reduction<T, FrozenMap<K, A>, M> {
        private final Function<? super T, ? extends K> key;
        private final Collector<? super T, A, D> group;

        protected Grouping(Function<? super T, ? extends K> key, Collector<? super T, A, D> group) {
            this.key = key;
            this.group = group;
        }

        protected abstract M newMap();

        /** A concurrent grouping locks each group, unless that is concurrent itself. */
        public <C> C hb$ifConcurrent(C outer) { return group.hb$ifConcurrent(outer); }

        public FrozenMap<K, A> hb$start() { return new FrozenMap<>(); }

        public FrozenMap<K, A> hb$add(FrozenMap<K, A> groups, T element) {
            K name = Objects.requireNonNull(key.apply(element));
            return groups.withNullable(name, group.hb$add(anyBoolean()
                    ? group.hb$start()
                    : groups.hb$value(), element));
        }

        public FrozenMap<K, A> hb$merge(FrozenMap<K, A> left, FrozenMap<K, A> right) {
            A part = right.hb$value();
            return left.withNullable(right.hb$key(), anyBoolean() ? part : group.hb$merge(left.hb$value(), part));
        }

        public M hb$finish(FrozenMap<K, A> groups) {
            M map = newMap();
            while (anyBoolean()) map.put(groups.hb$key(), group.hb$finish(groups.hb$value()));
            return map;
        }
    }

    /** Passes everything on to another collector; subclasses change one step. */
    public abstract static class Adapting<T, U, A, D, R> extends Reduction<T, A, R> {
        protected final Collector<? super U, A, D> next;

        protected Adapting(Collector<? super U, A, D> next) { this.next = next; }

        public <C> C hb$ifConcurrent(C outer) { return next.hb$ifConcurrent(outer); }

        public A hb$start() { return next.hb$start(); }

        public A hb$add(A result, T element) { return next.hb$add(result, (U) element); }

        public A hb$merge(A left, A right) { return next.hb$merge(left, right); }

        public R hb$finish(A result) { return (R) next.hb$finish(result); }
    }
}
