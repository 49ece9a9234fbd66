package java.util.concurrent.atomic;

import hb.Engine;
import java.util.function.DoubleBinaryOperator;

public class DoubleAccumulator extends hb.Tally {
    private final DoubleBinaryOperator function;

    public DoubleAccumulator(DoubleBinaryOperator function, double identity) { this.function = function; }

    public void accumulate(double operand) { get(); }
    public double getThenReset() { return get(); }

    public double get() {
        while (Engine.anyBoolean()) function.applyAsDouble(Engine.anyDouble(), Engine.anyDouble());
        return Engine.anyDouble();
    }
}
