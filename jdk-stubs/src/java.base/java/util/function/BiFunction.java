package java.util.function;

import hb.PerCall;

public interface BiFunction<T, U, R> {
    R apply(T first, U second);

    @PerCall
    default <V> BiFunction<T, U, V> andThen(Function<? super R, ? extends V> next) {
        return new BiFunction<>() {
            public V apply(T first, U second) { return next.apply(BiFunction.this.apply(first, second)); }
        };
    }
}
