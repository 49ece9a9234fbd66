package java.util.function;

import hb.PerCall;

public interface BiPredicate<T, U> {
    boolean test(T first, U second);

    @PerCall
    default BiPredicate<T, U> and(BiPredicate<T, U> other) {
        return new BiPredicate<>() {
            public boolean test(T first, U second) {
                return BiPredicate.this.test(first, second) && other.test(first, second);
            }
        };
    }

    @PerCall
    default BiPredicate<T, U> or(BiPredicate<T, U> other) {
        return new BiPredicate<>() {
            public boolean test(T first, U second) {
                return BiPredicate.this.test(first, second) || other.test(first, second);
            }
        };
    }

    @PerCall
    default BiPredicate<T, U> negate() {
        return new BiPredicate<>() {
            public boolean test(T first, U second) { return !BiPredicate.this.test(first, second); }
        };
    }
}
