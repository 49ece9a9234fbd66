package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.AnySubtype;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;
import hb.async.Dispatcher;
import hb.async.Functions;

/** One subscription, which is also its {@code Disposable}. */
@AnySubtype({"io/reactivex/", "rx/", "reactor/core/", "org/reactivestreams/"})
public final class Subscription {
    private final Source source;
    private final Observer observer;
    /** Set if the stream changes threads anywhere. */
    @Quiet Change change;
    /** It subscribes to a stream when another has ended. */
    @Quiet boolean goesOnward;
    @Summary private volatile Runnable onCancel, onEnd;

    @PerCall
    public Subscription(Source source, Observer observer) {
        this.source = source;
        this.observer = observer;
    }

    @PerCall
    public Subscription start() {
        if (observer.onSubscribe != null) Functions.call(observer.onSubscribe, this);
        resume(new Run.Caller(this));
        return this;
    }

    @PerCall
    void resume(Run.Caller run) {
        try {
            finish(run);
        } catch (Unwind.Detached detached) {
            Engine.ever(change).detach(this);
        } catch (Unwind.Parked parked) {
            // Each element now comes in the thread that pushes it.
        }
    }

    @PerCall
    void finish(Run run) {
        try {
            emit(run);
            if (observer.onComplete != null) source.call(run, observer.onComplete);
            // The library has errors of its own, as for a null or an overflow.
            if (observer.onError != null && anyBoolean()) throw Unknown.exception();
        } catch (Unwind unwind) {
            throw unwind;
        } catch (Throwable thrown) {
            if (observer.onError != null) source.call(run, observer.onError, thrown);
        }
        end();
    }

    @PerCall
    private void emit(Run run) throws Throwable {
        source.run(value -> {
            if (observer.onNext != null) source.call(run, observer.onNext, value);
        }, run);
    }

    /** Runs the stream for a caller who waits for its end. */
    public static void await(Source source, Sink sink) throws Throwable {
        Subscription subscription = new Subscription(source, null);
        Engine.pause();
        try {
            source.run(sink, new Run(subscription, Dispatcher.PARALLEL, null));
        } finally {
            subscription.end();
        }
        if (anyBoolean()) throw Unknown.exception();
    }

    /** A source that stays in its caller's thread emits in whichever asks for more. */
    @PerCall
    public void hb$request() {
        if (observer == null || Engine.ever(change) != null) return;
        try {
            if (anyBoolean()) finish(new Run.Resumed(this, null));
        } catch (Unwind unwind) {
            // It has nothing to emit here.
        }
    }

    @PerCall
    public void hb$cancel() {
        while (anyBoolean()) once(onCancel);
    }

    public void onCancel(Runnable action) { onCancel = action; }

    /** The action follows the last signal, so whoever has waited for that may be ahead of it. */
    @PerCall
    public void afterEnd(Runnable action) {
        Change change = Engine.ever(this.change);
        if (change != null) {
            change.spawn(() -> once(action));
        } else {
            onEnd = action;
            if (anyBoolean()) once(action);
        }
    }

    @PerCall
    private void end() {
        while (anyBoolean()) once(onEnd);
    }

    /** Of the threads that may run it, only one does. */
    @PerCall
    private void once(Runnable action) {
        Engine.lockNoWait(this, Engine.EXCLUSIVE);
        try {
            action.run();
        } catch (Throwable thrown) {
            // It goes to a global handler.
        }
        Engine.unlock(this, Engine.EXCLUSIVE);
    }
}
