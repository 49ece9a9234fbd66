package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.Quiet;
import hb.async.Mailbox;

/** An operator that handles each element in the thread that brings it. */
public abstract class Step extends Source {
    protected final Source upstream;

    @PerCall
    protected Step(Source upstream) {
        super(upstream.on);
        this.upstream = upstream;
    }

    protected abstract void take(Object value, Sink sink, Run run) throws Throwable;

    @PerCall
    public void run(Sink sink, Run run) throws Throwable { upstream.run(value -> take(value, sink, run), run); }

    /** It emits one of the elements when they have all come. */
    public static final class Held extends Step {
        private final Mailbox held = new Mailbox();

        @PerCall public Held(Source upstream) { super(upstream); }

        protected void take(Object value, Sink sink, Run run) { held.put(value); }

        @PerCall
        public void run(Sink sink, Run run) throws Throwable {
            super.run(sink, run);
            if (anyBoolean()) sink.next(held.take());
        }
    }

    /** It may complete after any element, or with none. */
    public static final class Cut extends Step {
        @Quiet private boolean isCutBelow;

        @PerCall public Cut(Source upstream) { super(upstream); }

        @PerCall
        protected void take(Object value, Sink sink, Run run) throws Throwable {
            try {
                if (anyBoolean()) sink.next(value);
            } catch (Unwind.Stop stop) {
                isCutBelow = true;
                throw stop;
            }
            if (anyBoolean()) throw new Unwind.Stop();
        }

        @PerCall
        public void run(Sink sink, Run run) throws Throwable {
            try {
                super.run(sink, run);
            } catch (Unwind.Stop stop) {
                if (isCutBelow && anyBoolean()) throw stop;
            }
        }
    }
}
