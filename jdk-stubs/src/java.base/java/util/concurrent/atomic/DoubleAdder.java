package java.util.concurrent.atomic;

import hb.Engine;

public class DoubleAdder extends hb.Tally {
    public DoubleAdder() {}

    public void add(double delta) {}
    public double sum() { return Engine.anyDouble(); }
    public double sumThenReset() { return Engine.anyDouble(); }
}
