package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.PerCall;
import hb.Summary;
import hb.async.ByName;
import hb.async.Signal;

/** A subject, a processor, a sink or an emitter. Two threads that push at once run its subscribers at once. */
public class Hub extends Pushed {
    /** The hub of which this is a view, or itself. */
    private final Hub core;
    private final boolean isSerialized, replays;
    private final Signal completed = new Signal(), failed = new Signal();
    @Summary private volatile Link links;
    @Summary private volatile Object values;

    /** One that replays gives earlier elements to a new subscriber. */
    @PerCall
    public Hub(boolean isSerialized, boolean replays) {
        this.core = this;
        this.isSerialized = isSerialized;
        this.replays = replays;
    }

    @PerCall
    private Hub(Hub core) {
        this.core = core;
        this.isSerialized = true;
        this.replays = core.replays;
    }

    /** What is pushed into any other object is lost. */
    @ByName("hb$hub")
    public static Hub behind(Object target) { return new Hub(true, false); }

    static Hub behindOfUnknown(Object target) {
        Hub hub = new Hub(false, false);
        hub.links = new Link(value -> Observer.nextOfUnknown(target, value), null);
        return hub;
    }

    public final Hub hb$hub() { return this; }

    @PerCall public final Hub serialized() { return new Hub(core); }

    public final Object value() { return core.values; }

    /** An action for when its subscriber leaves. */
    public void onRelease(Runnable action) {}

    boolean mayEndEarlier() { return true; }

    final void add(Link link) { core.links = link; }

    @PerCall
    final Hub open(Link link, Run run) throws Throwable {
        add(link);
        if (!replays) return core;
        Engine.lockNoWait(link, Engine.EXCLUSIVE);
        try {
            while (anyBoolean()) link.sink.next(core.values);
        } finally {
            Engine.unlock(link, Engine.EXCLUSIVE);
        }
        return core;
    }

    @PerCall
    public final void onNext(Object value) {
        core.values = value;
        if (isSerialized) Engine.lockNoWait(this, Engine.EXCLUSIVE);
        while (anyBoolean()) {
            Link link = core.links;
            if (replays) Engine.lockNoWait(link, Engine.SHARED);
            link.next(value);
            if (replays) Engine.unlock(link, Engine.SHARED);
        }
        if (isSerialized) Engine.unlock(this, Engine.EXCLUSIVE);
    }

    @PerCall
    public final void onComplete() {
        core.completed.fire(null);
        end(null);
    }

    @PerCall
    public final void onError(Throwable thrown) {
        core.failed.fire(thrown);
        end(thrown);
    }

    @PerCall
    private void end(Throwable failure) {
        if (isSerialized) Engine.lockNoWait(this, Engine.EXCLUSIVE);
        try {
            while (anyBoolean()) core.links.end(failure);
        } finally {
            if (isSerialized) Engine.unlock(this, Engine.EXCLUSIVE);
        }
    }

    @PerCall
    final void await(Link link) throws Throwable {
        rethrow(link);
        completed.await();
    }

    @PerCall
    private void rethrow(Link link) throws Throwable {
        if (anyBoolean()) throw (Throwable) (anyBoolean() ? failed.await() : link.refused.await());
    }

    /** Gives the body an emitter that is good only while it runs. */
    @PerCall
    public static void lend(Sink sink, Sink body) throws Throwable {
        Hub hub = new Hub(false, false);
        Link link = new Link(sink, null);
        hub.add(link);
        body.next(hub);
        hub.rethrow(link);
    }
}
