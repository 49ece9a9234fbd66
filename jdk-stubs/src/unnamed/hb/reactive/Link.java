package hb.reactive;

import hb.PerCall;
import hb.async.Signal;

/** One subscriber of a {@link Hub}. */
final class Link {
    final Sink sink;
    /** The subscription that no thread waits in, or null. */
    private final Subscription parked;
    /** Its own operators have failed, or have had enough. */
    final Signal refused = new Signal();

    @PerCall
    Link(Sink sink, Subscription parked) {
        this.sink = sink;
        this.parked = parked;
    }

    @PerCall
    void next(Object value) {
        try {
            sink.next(value);
        } catch (Throwable thrown) {
            refused.fire(thrown);
            end(thrown);
        }
    }

    @PerCall
    void end(Throwable failure) {
        if (parked != null) parked.resume(new Run.Resumed(parked, failure));
    }
}
