package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import hb.Summary;
import hb.async.Dispatcher;
import hb.async.Mailbox;

/** A queue that another thread fills while its consumer empties it. It is also the group of that thread. */
public final class Feed implements Sink {
    private final Mailbox elements = new Mailbox();
    @Summary private volatile Throwable failure;

    public void next(Object value) { elements.put(value); }

    void fail(Throwable thrown) { failure = thrown; }

    /** The same elements, one at a time. With {@code mayQuit} it may complete while the upstream goes on. */
    public static Source of(Source upstream, boolean mayQuit) {
        return new Source(Dispatcher.PARALLEL) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                Feed feed = new Feed();
                Activity producer = () -> {
                    try {
                        upstream.run(feed, new Run(run.subscription, Dispatcher.PARALLEL, feed));
                    } catch (Throwable thrown) {
                        feed.fail(thrown);
                    }
                };
                Engine.spawn(producer, Dispatcher.PARALLEL.thread(), feed);
                while (anyBoolean()) sink.next(feed.elements.take());
                if (anyBoolean()) throw feed.failure;
                if (mayQuit && anyBoolean()) return;
                Engine.awaitNoWait(producer);
                Engine.joinScope(feed);
            }
        };
    }
}
