package java.util.function;

import hb.PerCall;

public interface IntPredicate {
    boolean test(int value);

    @PerCall
    default IntPredicate and(IntPredicate other) {
        return new IntPredicate() {
            public boolean test(int value) { return IntPredicate.this.test(value) && other.test(value); }
        };
    }

    @PerCall
    default IntPredicate or(IntPredicate other) {
        return new IntPredicate() {
            public boolean test(int value) { return IntPredicate.this.test(value) || other.test(value); }
        };
    }

    @PerCall
    default IntPredicate negate() {
        return new IntPredicate() {
            public boolean test(int value) { return !IntPredicate.this.test(value); }
        };
    }
}
