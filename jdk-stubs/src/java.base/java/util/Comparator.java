package java.util;

import hb.PerCall;
import hb.collection.Orders;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

public interface Comparator<T> {
    int compare(T a, T b);

    static <T> Comparator<T> naturalOrder() { return new Orders.Natural<>(); }

    static <T> Comparator<T> reverseOrder() { return new Orders.Reversed<>(null); }

    static <T> Comparator<T> nullsFirst(Comparator<? super T> order) { return new Orders.WithNulls<>(order); }

    static <T> Comparator<T> nullsLast(Comparator<? super T> order) { return new Orders.WithNulls<>(order); }

    static <T, K> Comparator<T> comparing(Function<? super T, ? extends K> key) {
        return new Orders.ByKey<>(key, null);
    }

    static <T, K> Comparator<T> comparing(Function<? super T, ? extends K> key, Comparator<? super K> order) {
        return new Orders.ByKey<>(key, order);
    }

    static <T> Comparator<T> comparingInt(ToIntFunction<? super T> key) { return comparing(key::applyAsInt); }

    static <T> Comparator<T> comparingLong(ToLongFunction<? super T> key) { return comparing(key::applyAsLong); }

    static <T> Comparator<T> comparingDouble(ToDoubleFunction<? super T> key) { return comparing(key::applyAsDouble); }

    default Comparator<T> reversed() { return new Orders.Reversed<>(this); }

    @PerCall
    default Comparator<T> thenComparing(Comparator<? super T> next) { return new Orders.Then<>(this, next); }

    @PerCall
    default <K> Comparator<T> thenComparing(Function<? super T, ? extends K> key) {
        return thenComparing(comparing(key));
    }

    @PerCall
    default <K> Comparator<T> thenComparing(Function<? super T, ? extends K> key, Comparator<? super K> order) {
        return thenComparing(comparing(key, order));
    }

    @PerCall
    default Comparator<T> thenComparingInt(ToIntFunction<? super T> key) { return thenComparing(comparingInt(key)); }

    @PerCall
    default Comparator<T> thenComparingLong(ToLongFunction<? super T> key) { return thenComparing(comparingLong(key)); }

    @PerCall
    default Comparator<T> thenComparingDouble(ToDoubleFunction<? super T> key) {
        return thenComparing(comparingDouble(key));
    }
}
