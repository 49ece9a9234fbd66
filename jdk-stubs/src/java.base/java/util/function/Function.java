package java.util.function;

import hb.PerCall;

public interface Function<T, R> {
    R apply(T value);

    @PerCall
    default <V> Function<T, V> andThen(Function<? super R, ? extends V> next) {
        return new Function<>() {
            public V apply(T value) { return next.apply(Function.this.apply(value)); }
        };
    }

    @PerCall
    default <V> Function<V, R> compose(Function<V, ? extends T> first) { return first.andThen(this); }

    static <T> Function<T, T> identity() { return UnaryOperator.identity(); }
}
