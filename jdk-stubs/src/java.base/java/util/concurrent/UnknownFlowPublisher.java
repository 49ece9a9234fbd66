package java.util.concurrent;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;

/** Signals its subscriber from another thread, or while it subscribes, one signal after the other. */
final class UnknownFlowPublisher implements Activity {
    private final Flow.Publisher<?> unknown;
    @Summary @Quiet private Flow.Subscriber<Object> subscriber;

    private UnknownFlowPublisher(Flow.Publisher<?> unknown) { this.unknown = unknown; }

    static UnknownFlowPublisher of(Flow.Publisher<?> unknown) { return new UnknownFlowPublisher(unknown); }

    @AnyValue private static native Flow.Subscription subscription();

    @PerCall
    public void subscribe(Flow.Subscriber<Object> subscriber) {
        this.subscriber = subscriber;
        if (Engine.mayHoldLock()) hb$run();
        Engine.spawn(this, Engine.anyBoolean() ? new Thread() : Engine.current(), null);
    }

    public void hb$run() {
        try {
            subscriber.onSubscribe(subscription());
            while (Engine.anyBoolean()) subscriber.onNext(Unknown.heldBy(unknown));
            if (Engine.anyBoolean()) subscriber.onComplete();
            else subscriber.onError(Unknown.throwable());
        } catch (Throwable failure) {
            subscriber.onError(failure);
        }
    }
}
