package hb.reactive;

import hb.Engine;
import hb.PerCall;
import hb.async.Dispatcher;

/** An operator with inner streams. It needs threads only if one of them changes threads. */
public abstract class Nested extends Source {
    private final Source concurrent;

    @PerCall
    private Nested(Source concurrent) {
        super(Dispatcher.PARALLEL);
        this.concurrent = concurrent;
    }

    /** Runs it in one thread, and its inner streams with the probe. */
    abstract void inline(Sink sink, Run run, Run probe) throws Throwable;

    @PerCall
    public final void run(Sink sink, Run run) throws Throwable {
        Run.Probe probe = new Run.Probe(run);
        Change change = Engine.ever(probe.change);
        if (change == null) inline(sink, run, probe);
        else change.hop(run).drive(concurrent, sink);
    }

    /** The inner streams overlap. With {@code mayQuit} some are cancelled, and nothing waits for those. */
    public static Source merged(Source outer, Object mapper, boolean mayQuit) {
        return mapped(outer, mapper, Feed.of(new Forks(Dispatcher.PARALLEL) {
            @PerCall
            protected void fork(Group group, Sink sink, Run run) throws Throwable {
                outer.run(value -> {
                    Source inner = of(outer.call(run, mapper, value));
                    group.start(() -> inner.run(sink, run));
                }, run);
            }
        }, mayQuit));
    }

    /** They take turns, while the outer stream runs ahead. */
    public static Source concatenated(Source outer, Object mapper) {
        return mapped(outer, mapper, new Step(Feed.of(outer, false)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                of(call(run, mapper, value)).run(sink, run);
            }
        });
    }

    private static Source mapped(Source outer, Object mapper, Source concurrent) {
        return new Nested(concurrent) {
            @PerCall
            void inline(Sink sink, Run run, Run probe) throws Throwable {
                outer.run(value -> of(outer.call(run, mapper, value)).run(sink, probe), run);
            }
        };
    }

    public static Source both(Source first, Source second, boolean mayQuit) {
        return new Nested(Feed.of(new Forks(Dispatcher.PARALLEL) {
            @PerCall
            protected void fork(Group group, Sink sink, Run run) throws Throwable {
                group.start(() -> first.run(sink, run));
                second.run(sink, run);
            }
        }, mayQuit)) {
            @PerCall
            void inline(Sink sink, Run run, Run probe) throws Throwable {
                first.run(sink, probe);
                second.run(sink, probe);
            }
        };
    }

    public static Source all(Source first, Source second, Source third) {
        return new Nested(Feed.of(new Forks(Dispatcher.PARALLEL) {
            @PerCall
            protected void fork(Group group, Sink sink, Run run) throws Throwable {
                group.start(() -> first.run(sink, run));
                group.start(() -> second.run(sink, run));
                third.run(sink, run);
            }
        }, false)) {
            @PerCall
            void inline(Sink sink, Run run, Run probe) throws Throwable {
                first.run(sink, probe);
                second.run(sink, probe);
                third.run(sink, probe);
            }
        };
    }

    /** For a consumer that stays in its own thread, whatever the stream does. */
    public static Source apart(Source upstream) {
        return new Nested(Feed.of(upstream, false)) {
            @PerCall void inline(Sink sink, Run run, Run probe) throws Throwable { upstream.run(sink, probe); }
        };
    }
}
