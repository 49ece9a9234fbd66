package java.util.concurrent.atomic;

import hb.Engine;

public class LongAdder extends hb.Tally {
    public LongAdder() {}

    public void add(long delta) {}
    public void increment() {}
    public void decrement() {}
    public long sum() { return Engine.anyLong(); }
    public long sumThenReset() { return Engine.anyLong(); }
}
