package hb.reactive;

import hb.Engine;
import hb.PerCall;
import hb.async.ByName;

/** A stream that gives each subscriber's emitter to the program's code. */
public final class Created extends Pushed {
    private final Object body;
    private final boolean isSerialized;

    @PerCall
    public Created(Object body, boolean isSerialized) {
        this.body = body;
        this.isSerialized = isSerialized;
    }

    /** The body may go on after its last signal, so it is a thread unless nothing else is. */
    @PerCall
    Hub open(Link link, Run run) {
        Hub emitter = new Emitter(isSerialized, run.subscription);
        emitter.add(link);
        Change change = Engine.ever(run.subscription.change);
        if (change == null) {
            subscribe(body, emitter);
            return emitter;
        }
        change.spawn(() -> {
            run.dispatcher.enter();
            try {
                subscribe(body, emitter);
            } catch (Throwable thrown) {
                link.refused.fire(thrown);
            }
            run.dispatcher.leave();
        });
        return emitter;
    }

    /** What has none of these methods may be an array of streams, say. */
    @ByName({"subscribeActual", "subscribe", "accept", "call"})
    private static void subscribe(Object body, Object emitter) {
        new Subscription(Guessed.operator(body, new Object[0]), Observer.of(emitter)).start();
    }

    private static final class Emitter extends Hub {
        private final Subscription subscription;

        @PerCall
        Emitter(boolean isSerialized, Subscription subscription) {
            super(isSerialized, false);
            this.subscription = subscription;
        }

        boolean mayEndEarlier() { return false; }

        @PerCall
        public void onRelease(Runnable action) {
            subscription.onCancel(action);
            subscription.afterEnd(action);
        }
    }
}
