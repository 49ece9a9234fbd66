package java.util.concurrent;

import hb.Engine;

/** Pending counts are not tracked: any completion may be the last, and none is known to follow the others. */
public abstract class CountedCompleter<T> extends ForkJoinTask<T> {
    private final CountedCompleter<?> completer;

    protected CountedCompleter() { completer = null; }
    protected CountedCompleter(CountedCompleter<?> completer) { this.completer = completer; }
    protected CountedCompleter(CountedCompleter<?> completer, int pending) { this.completer = completer; }

    public abstract void compute();

    protected final boolean exec() {
        compute();
        return false;
    }

    public final void tryComplete() {
        for (CountedCompleter<?> task = this, child = this; Engine.anyBoolean(); child = task, task = task.completer) {
            task.onCompletion(child);
            if (task.completer == null) {
                task.quietlyComplete();
                return;
            }
        }
    }

    public void complete(T value) {
        setRawResult(value);
        onCompletion(this);
        quietlyComplete();
        if (completer != null) completer.tryComplete();
    }

    public void completeExceptionally(Throwable thrown) {
        super.completeExceptionally(thrown);
        failed(thrown);
    }

    final void failed(Throwable thrown) {
        if (onExceptionalCompletion(thrown, this) && completer != null) completer.completeExceptionally(thrown);
    }

    public final void propagateCompletion() {
        if (Engine.anyBoolean()) quietlyCompleteRoot();
    }

    public final CountedCompleter<?> nextComplete() {
        if (completer != null) return completer.firstComplete();
        quietlyComplete();
        return null;
    }

    public final CountedCompleter<?> getRoot() { return completer == null ? this : completer.getRoot(); }
    public final CountedCompleter<?> firstComplete() { return Engine.anyBoolean() ? this : null; }
    public final CountedCompleter<?> getCompleter() { return completer; }
    public final void quietlyCompleteRoot() { getRoot().quietlyComplete(); }
    public void onCompletion(CountedCompleter<?> caller) {}
    public boolean onExceptionalCompletion(Throwable thrown, CountedCompleter<?> caller) { return true; }
    public final int getPendingCount() { return Engine.anyInt(); }
    public final void setPendingCount(int count) {}
    public final void addToPendingCount(int delta) {}
    public final boolean compareAndSetPendingCount(int expected, int count) { return Engine.anyBoolean(); }
    public final int decrementPendingCountUnlessZero() { return Engine.anyInt(); }
    public final void helpComplete(int maxTasks) {}
    public T getRawResult() { return null; }
    protected void setRawResult(T value) {}
}
