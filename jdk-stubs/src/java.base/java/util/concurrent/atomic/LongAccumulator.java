package java.util.concurrent.atomic;

import hb.Engine;
import java.util.function.LongBinaryOperator;

public class LongAccumulator extends hb.Tally {
    private final LongBinaryOperator function;

    public LongAccumulator(LongBinaryOperator function, long identity) { this.function = function; }

    public void accumulate(long operand) { get(); }
    public long getThenReset() { return get(); }

    public long get() {
        while (Engine.anyBoolean()) function.applyAsLong(Engine.anyLong(), Engine.anyLong());
        return Engine.anyLong();
    }
}
