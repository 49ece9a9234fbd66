package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.async.Dispatcher;

/**
 * How a thread goes through a stream. This one would wait for the end anyway, so where the stream moves to a scheduler
 * it goes along, and the two are one thread.
 */
public class Run {
    public final Subscription subscription;
    /** Where the stream is subscribed to. */
    public final Dispatcher dispatcher;
    /** What takes the elements to another thread, or null. */
    final Feed feed;

    @PerCall
    Run(Subscription subscription, Dispatcher dispatcher, Feed feed) {
        this.subscription = subscription;
        this.dispatcher = dispatcher;
        this.feed = feed;
    }

    /** The stream changes threads. */
    @PerCall
    Run hop(Dispatcher to) {
        subscription.change = Change.THREADS;
        return new Run(subscription, to, feed);
    }

    /** Where {@link #hop} gives nothing, the call graph ends here. */
    @PerCall final void drive(Source source, Sink sink) throws Throwable { source.run(sink, this); }

    /** For a stream that is subscribed to when another has ended. */
    @PerCall public Run onward() { return new Run(subscription, Dispatcher.PARALLEL, feed); }

    /** Whether an earlier run has done what is done on subscribing. */
    public boolean isRepeated() { return false; }

    /** Whether an earlier run has seen the elements. */
    public boolean isResumed() { return false; }

    /** The consumer of the nearest {@link Feed} may fail from now on, while this thread goes on. */
    public final void abort(Throwable thrown) {
        if (feed != null) feed.fail(thrown);
    }

    @PerCall
    void listen(Pushed source, Sink sink) throws Throwable {
        Link link = new Link(sink, null);
        source.open(link, this).await(link);
    }

    /** A caller of {@code subscribe}, who goes only as far as the first change of threads. */
    static class Caller extends Run {
        @PerCall Caller(Subscription subscription) { super(subscription, Dispatcher.PARALLEL, null); }

        final Run hop(Dispatcher to) {
            subscription.change = Change.THREADS;
            throw new Unwind.Detached();
        }

        public Run onward() { return this; }

        @PerCall
        void listen(Pushed source, Sink sink) throws Throwable {
            if (Engine.ever(subscription.change) != null) throw new Unwind.Detached();
            Link link = new Link(sink, subscription);
            Hub hub = source.open(link, this);
            if (!hub.mayEndEarlier() || anyBoolean()) throw new Unwind.Parked();
            hub.await(link);
        }
    }

    /** The thread that starts again where a {@link Caller} has given up. */
    static final class Detached extends Run {
        @PerCall Detached(Subscription subscription) { super(subscription, Dispatcher.PARALLEL, null); }

        public boolean isRepeated() { return true; }
    }

    /** Whoever ends a subject or an emitter goes through the stream once more, and finds that it has ended. */
    static final class Resumed extends Caller {
        private final Throwable failure;

        @PerCall
        Resumed(Subscription subscription, Throwable failure) {
            super(subscription);
            this.failure = failure;
        }

        @PerCall
        public Run onward() {
            subscription.goesOnward = true;
            return new Onward(subscription, failure);
        }

        public boolean isRepeated() { return true; }

        public boolean isResumed() { return true; }

        void listen(Pushed source, Sink sink) throws Throwable {
            if (failure != null && !(subscription.goesOnward && anyBoolean())) throw failure;
        }
    }

    /** The same, further on, where it meets both the source that has ended and those that are new. */
    private static final class Onward extends Caller {
        private final Throwable failure;

        @PerCall
        Onward(Subscription subscription, Throwable failure) {
            super(subscription);
            this.failure = failure;
        }

        public boolean isResumed() { return anyBoolean(); }

        @PerCall
        void listen(Pushed source, Sink sink) throws Throwable {
            if (anyBoolean()) super.listen(source, sink);
            else if (failure != null && anyBoolean()) throw failure;
        }
    }

    /** For an inner stream that is taken to stay in its thread. The call graph shows whether it does. */
    static final class Probe extends Run {
        @Quiet Change change;

        @PerCall Probe(Run outer) { super(outer.subscription, Dispatcher.PARALLEL, null); }

        Run hop(Dispatcher to) {
            change = Change.THREADS;
            Engine.unreachable();
            return null;
        }

        public Run onward() { return this; }

        void listen(Pushed source, Sink sink) { hop(dispatcher); }
    }
}
