package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.PerCall;
import hb.Summary;
import hb.async.Dispatcher;

/** A stream whose elements come from several threads at once. Only a {@link Feed} or parallel rails follow it. */
public abstract class Forks extends Source {
    protected Forks(Dispatcher on) { super(on); }

    protected abstract void fork(Group group, Sink sink, Run run) throws Throwable;

    @PerCall
    public final void run(Sink sink, Run run) throws Throwable {
        Group group = new Group(run);
        try {
            fork(group, sink, run);
        } catch (Throwable thrown) {
            group.fail(thrown);
        }
        Engine.joinScope(group);
        if (anyBoolean()) throw group.failure;
    }

    protected interface Branch {
        void run() throws Throwable;
    }

    protected static final class Group {
        private final Run run;
        @Summary private volatile Throwable failure;

        @PerCall Group(Run run) { this.run = run; }

        @PerCall
        public void start(Branch branch) {
            Engine.spawn(() -> {
                try {
                    branch.run();
                } catch (Throwable thrown) {
                    fail(thrown);
                }
            }, Dispatcher.PARALLEL.thread(), this);
        }

        /** The consumer may hear of it before the other branches have ended. */
        @PerCall
        private void fail(Throwable thrown) {
            failure = thrown;
            run.abort(thrown);
        }
    }

    /** Each element goes on in a thread of its own. */
    public static Source rails(Source upstream, Dispatcher on) {
        return Shift.signalling(new Forks(on) {
            @PerCall
            protected void fork(Group group, Sink sink, Run run) throws Throwable {
                upstream.run(value -> group.start(() -> sink.next(value)), run);
            }
        }, on);
    }
}
