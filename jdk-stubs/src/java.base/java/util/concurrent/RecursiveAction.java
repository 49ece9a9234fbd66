package java.util.concurrent;

import hb.PerCall;

public abstract class RecursiveAction extends ForkJoinTask<Void> {
    public RecursiveAction() {}

    protected abstract void compute();

    public final Void getRawResult() { return null; }
    protected final void setRawResult(Void nothing) {}

    @PerCall
    protected final boolean exec() {
        compute();
        return true;
    }
}
