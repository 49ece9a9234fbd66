package hb.kotlin;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.Later;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;
import hb.async.Functions;
import hb.async.Signal;
import java.util.concurrent.CancellationException;

/** The group of its children. This one has no body of its own. */
public class Job extends Context {
    /** The parent of a coroutine that has none. */
    public static final Job NONE = new Root(false);
    /** A job of which nothing is known. */
    public static final Job FOREIGN = new Root(true);

    final Job parent;
    @Quiet private boolean cancelled;
    @Summary @Quiet Throwable failure;

    @PerCall public Job(Job parent) { this.parent = parent; }

    public final Job hb$jobOr(Job inherited) { return this; }

    public void cancel() { cancelled = true; }

    public final boolean mayBeCancelled() {
        for (Job job = this; job != null; job = job.parent) {
            if (anyBoolean() && job.cancelled) return true;
        }
        return false;
    }

    public final void check() {
        if (mayBeCancelled()) throw new CancellationException();
    }

    /** A failure cancels the other children. */
    void childFailed(Throwable thrown) {
        failure = thrown;
        cancelled = true;
    }

    /** What an ended job gives to whoever wants its result. */
    final void rethrow() {
        if (anyBoolean()) throw Unknown.<RuntimeException>rethrown(failure);
        check();
    }

    /** A child that is launched after its parent has ended does not run. */
    public void join() { Engine.joinGroup(this); }

    /** As {@link #join}, for a test that has found it complete. */
    public void joinNoWait() { join(); }

    public Object result() { return Functions.anything(); }

    public void complete(Object value) {}

    public void fail(Throwable thrown) { childFailed(thrown); }

    /** A job that is made by hand, and passes a child's failure on at once. */
    public static final class Plain extends Job {
        @PerCall public Plain(Job parent) { super(parent); }

        void childFailed(Throwable thrown) {
            super.childFailed(thrown);
            parent.childFailed(thrown);
        }
    }

    public static class Supervisor extends Job {
        @PerCall public Supervisor(Job parent) { super(parent); }

        void childFailed(Throwable thrown) {}
    }

    private static final class Root extends Supervisor {
        Root(boolean mayBeCancelled) {
            super(null);
            if (mayBeCancelled) super.cancel();
        }

        public void cancel() {}

        public void join() {}
    }

    /** A {@code CompletableDeferred}. */
    public static final class Promise extends Job implements Later {
        private final Signal done = new Signal();

        @PerCall public Promise(Job parent) { super(parent); }

        public void complete(Object value) { done.fire(value); }

        public void fail(Throwable thrown) {
            failure = thrown;
            done.fire(null);
        }

        public void join() {
            if (!mayBeCancelled()) done.await();
        }

        public Object result() {
            rethrow();
            return done.await();
        }

        public void run() { complete(Functions.anything()); }
    }
}
