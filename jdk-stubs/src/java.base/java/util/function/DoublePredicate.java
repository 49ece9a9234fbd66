package java.util.function;

import hb.PerCall;

public interface DoublePredicate {
    boolean test(double value);

    @PerCall
    default DoublePredicate and(DoublePredicate other) {
        return new DoublePredicate() {
            public boolean test(double value) { return DoublePredicate.this.test(value) && other.test(value); }
        };
    }

    @PerCall
    default DoublePredicate or(DoublePredicate other) {
        return new DoublePredicate() {
            public boolean test(double value) { return DoublePredicate.this.test(value) || other.test(value); }
        };
    }

    @PerCall
    default DoublePredicate negate() {
        return new DoublePredicate() {
            public boolean test(double value) { return !DoublePredicate.this.test(value); }
        };
    }
}
