package hb;

/** The adders and accumulators. Their sum is no atomic snapshot and orders nothing, so it is any number. */
public abstract class Tally extends Number implements Variable {
    public void reset() {}
    public int intValue() { return Engine.anyInt(); }
    public long longValue() { return Engine.anyLong(); }
    public float floatValue() { return Engine.anyFloat(); }
    public double doubleValue() { return Engine.anyDouble(); }
    public String toString() { return Engine.anyString(); }
}
