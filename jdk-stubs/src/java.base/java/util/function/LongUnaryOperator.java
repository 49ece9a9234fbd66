package java.util.function;

import hb.PerCall;

public interface LongUnaryOperator {
    long applyAsLong(long value);

    @PerCall
    default LongUnaryOperator andThen(LongUnaryOperator next) {
        return new LongUnaryOperator() {
            public long applyAsLong(long value) { return next.applyAsLong(LongUnaryOperator.this.applyAsLong(value)); }
        };
    }

    @PerCall
    default LongUnaryOperator compose(LongUnaryOperator first) { return first.andThen(this); }

    static LongUnaryOperator identity() { return value -> value; }
}
