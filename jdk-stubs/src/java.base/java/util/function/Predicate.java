package java.util.function;

import hb.PerCall;
import java.util.Objects;

public interface Predicate<T> {
    boolean test(T value);

    @PerCall
    default Predicate<T> and(Predicate<T> other) {
        return new Predicate<>() {
            public boolean test(T value) { return Predicate.this.test(value) && other.test(value); }
        };
    }

    @PerCall
    default Predicate<T> or(Predicate<T> other) {
        return new Predicate<>() {
            public boolean test(T value) { return Predicate.this.test(value) || other.test(value); }
        };
    }

    @PerCall
    default Predicate<T> negate() {
        return new Predicate<>() {
            public boolean test(T value) { return !Predicate.this.test(value); }
        };
    }

    static <T> Predicate<T> not(Predicate<T> target) { return target.negate(); }

    static <T> Predicate<T> isEqual(Object target) {
        return new Predicate<>() {
            public boolean test(T value) { return Objects.equals(target, value); }
        };
    }
}
