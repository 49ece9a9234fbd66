package java.util.function;

import hb.PerCall;

public interface DoubleUnaryOperator {
    double applyAsDouble(double value);

    @PerCall
    default DoubleUnaryOperator andThen(DoubleUnaryOperator next) {
        return new DoubleUnaryOperator() {
            public double applyAsDouble(double value) {
                return next.applyAsDouble(DoubleUnaryOperator.this.applyAsDouble(value));
            }
        };
    }

    @PerCall
    default DoubleUnaryOperator compose(DoubleUnaryOperator first) { return first.andThen(this); }

    static DoubleUnaryOperator identity() { return value -> value; }
}
