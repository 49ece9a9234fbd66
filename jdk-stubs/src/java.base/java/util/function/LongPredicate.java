package java.util.function;

import hb.PerCall;

public interface LongPredicate {
    boolean test(long value);

    @PerCall
    default LongPredicate and(LongPredicate other) {
        return new LongPredicate() {
            public boolean test(long value) { return LongPredicate.this.test(value) && other.test(value); }
        };
    }

    @PerCall
    default LongPredicate or(LongPredicate other) {
        return new LongPredicate() {
            public boolean test(long value) { return LongPredicate.this.test(value) || other.test(value); }
        };
    }

    @PerCall
    default LongPredicate negate() {
        return new LongPredicate() {
            public boolean test(long value) { return !LongPredicate.this.test(value); }
        };
    }
}
