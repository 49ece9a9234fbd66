package hb.reactive;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import hb.async.Dispatcher;

/** Proof that a stream changes threads. What is called on it is in the call graph only then. */
final class Change {
    static final Change THREADS = new Change();

    @PerCall Run hop(Run run) { return run.hop(Dispatcher.PARALLEL); }

    /** Nobody waits for it. */
    @PerCall void spawn(Activity activity) { Engine.spawn(activity, Dispatcher.PARALLEL.thread(), null); }

    @PerCall
    void detach(Subscription subscription) { spawn(() -> subscription.finish(new Run.Detached(subscription))); }
}
