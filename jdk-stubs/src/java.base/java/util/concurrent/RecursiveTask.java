package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;

public abstract class RecursiveTask<V> extends ForkJoinTask<V> {
    @Summary @Quiet private V value;

    public RecursiveTask() {}

    protected abstract V compute();

    public final V getRawResult() { return Engine.anyBoolean() ? null : value; }
    protected final void setRawResult(V value) { this.value = value; }
    final V result() { return value; }

    @PerCall
    protected final boolean exec() {
        value = compute();
        return true;
    }
}
