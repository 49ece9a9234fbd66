package hb.reactive;

import hb.PerCall;
import hb.async.ByName;

/** The functions of a subscriber. Each may be null. */
public final class Observer {
    final Object onNext, onError, onComplete, onSubscribe;

    @PerCall
    public Observer(Object onNext, Object onError, Object onComplete, Object onSubscribe) {
        this.onNext = onNext;
        this.onError = onError;
        this.onComplete = onComplete;
        this.onSubscribe = onSubscribe;
    }

    /** An object with a method for each signal, or a function that takes the elements. */
    public static Observer of(Object target) {
        return new Observer(new Object() {
            public Object apply(Object value) { return next(target, value); }
        }, new Object() {
            public Object apply(Object thrown) { return error(target, thrown); }
        }, new Object() {
            public Object apply() { return complete(target); }
        }, new Object() {
            public Object apply(Object subscription) {
                start(target);
                return subscribed(target, subscription);
            }
        });
    }

    @ByName({"onNext", "onSuccess", "hookOnNext", "accept", "call"})
    private static Object next(Object target, Object value) { return null; }

    static Object nextOfUnknown(Object target, Object value) {
        target.hb$kept = value;
        target.hb$callBackKept();
        return null;
    }

    @ByName({"onError", "hookOnError"}) private static Object error(Object target, Object thrown) { return null; }

    @ByName({"onComplete", "onCompleted", "hookOnComplete"})
    private static Object complete(Object target) { return null; }

    @ByName({"onSubscribe", "hookOnSubscribe"})
    private static Object subscribed(Object target, Object subscription) { return null; }

    @ByName("onStart") private static Object start(Object target) { return null; }
}
