package java.util.function;

import hb.PerCall;

public interface IntUnaryOperator {
    int applyAsInt(int value);

    @PerCall
    default IntUnaryOperator andThen(IntUnaryOperator next) {
        return new IntUnaryOperator() {
            public int applyAsInt(int value) { return next.applyAsInt(IntUnaryOperator.this.applyAsInt(value)); }
        };
    }

    @PerCall
    default IntUnaryOperator compose(IntUnaryOperator first) { return first.andThen(this); }

    static IntUnaryOperator identity() { return value -> value; }
}
