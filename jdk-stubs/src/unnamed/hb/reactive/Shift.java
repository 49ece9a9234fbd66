package hb.reactive;

import hb.PerCall;
import hb.async.Dispatcher;

/** A change of threads. */
public final class Shift extends Source {
    private final Source upstream;
    private final Dispatcher subscribesOn;

    @PerCall
    private Shift(Source upstream, Dispatcher subscribesOn, Dispatcher signalsOn) {
        super(signalsOn);
        this.upstream = upstream;
        this.subscribesOn = subscribesOn;
    }

    public static Source subscribing(Source upstream, Dispatcher to) {
        return new Shift(upstream, to, upstream.on.or(to));
    }

    /** The upstream must have ended before it emits, or be a {@link Feed}'s. */
    public static Source signalling(Source upstream, Dispatcher to) {
        return new Shift(upstream, Dispatcher.PARALLEL, to);
    }

    public static Source async(Source upstream) { return signalling(upstream, Dispatcher.PARALLEL); }

    @PerCall
    public void run(Sink sink, Run run) throws Throwable {
        subscribesOn.admit();
        on.admit();
        run.hop(subscribesOn).drive(upstream, sink);
    }
}
