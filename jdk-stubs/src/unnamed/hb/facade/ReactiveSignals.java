package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.Unknown;
import hb.async.Binds;
import hb.async.ByName;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.reactive.Hub;
import hb.reactive.Observer;
import hb.reactive.Subscription;

/** What is pushed into subjects, sinks and emitters, and what is asked of subscriptions. */
@Facade({ReactiveTypes.SUBJECTS, """
    io/reactivex/rxjava3/core/Emitter io/reactivex/rxjava3/core/ObservableEmitter
    io/reactivex/rxjava3/core/FlowableEmitter io/reactivex/rxjava3/core/SingleEmitter
    io/reactivex/rxjava3/core/MaybeEmitter io/reactivex/rxjava3/core/CompletableEmitter
    io/reactivex/rxjava3/core/Observer io/reactivex/rxjava3/core/SingleObserver io/reactivex/rxjava3/core/MaybeObserver
    io/reactivex/rxjava3/core/CompletableObserver io/reactivex/Emitter io/reactivex/ObservableEmitter
    io/reactivex/FlowableEmitter io/reactivex/SingleEmitter io/reactivex/MaybeEmitter io/reactivex/CompletableEmitter
    io/reactivex/Observer io/reactivex/SingleObserver io/reactivex/MaybeObserver io/reactivex/CompletableObserver
    io/reactivex/rxjava3/disposables/Disposable io/reactivex/disposables/Disposable rx/Observer rx/Emitter rx/Subscriber
    rx/SingleSubscriber rx/Subscription reactor/core/publisher/Sinks* reactor/core/publisher/FluxSink
    reactor/core/publisher/MonoSink reactor/core/publisher/SynchronousSink reactor/core/Disposable
    org/reactivestreams/Subscriber org/reactivestreams/Subscription
    """})
final class ReactiveSignals {
    @Binds(value = {"toSerialized", "serialize"}, returning = {"Subject", "Processor", "Emitter"})
    static Object serialized(Object target) { return Hub.behind(target).serialized(); }

    @Binds("getValue")
    static Object value(Object subject) {
        if (anyBoolean()) return null;
        return subject instanceof Hub hub ? hub.value() : Unknown.heldBy(subject);
    }

    @Binds(value = "next", returning = "FluxSink")
    static Object nextFluently(Object target, Object value) {
        next(target, value);
        return target;
    }

    @Binds({"onNext", "next", "offer", "tryEmitNext", "emitNext"})
    static void next(Object target, Object value, Object... onFailure) {
        Hub.behind(target).onNext(value);
        mayRefuse(onFailure);
    }

    private static void mayRefuse(Object[] handlers) {
        for (Object handler : handlers) onEmitFailure(handler, Functions.anything(), Functions.anything());
    }

    @ByName("onEmitFailure") private static void onEmitFailure(Object handler, Object signal, Object result) {}

    @Binds({"onSuccess", "success(Object)", "tryEmitValue", "emitValue"})
    static void succeed(Object target, Object value, Object... onFailure) {
        next(target, value, onFailure);
        complete(target);
    }

    @Binds({"onComplete", "onCompleted", "complete()", "success", "tryEmitComplete", "emitComplete", "tryEmitEmpty",
        "emitEmpty"})
    static void complete(Object target, Object... onFailure) {
        Hub.behind(target).onComplete();
        mayRefuse(onFailure);
    }

    @Binds({"onError", "tryOnError", "error", "tryEmitError", "emitError"})
    static void fail(Object target, Throwable thrown, Object... onFailure) {
        Hub.behind(target).onError(thrown);
        mayRefuse(onFailure);
    }

    @Binds({"setCancellable", "setDisposable", "setCancellation", "onDispose", "onCancel"})
    static Object onRelease(Object target, Object action) {
        Hub.behind(target).onRelease(() -> {
            if (action instanceof Subscription other) other.hb$cancel();
            else if (action != null) Functions.call(action);
        });
        return target;
    }

    /** Any thread may ask for more. */
    @Binds
    static Object onRequest(Object target, Object action) {
        Runnable asked = () -> Functions.call(action, Engine.anyLong());
        asked.run();
        Dispatcher.PARALLEL.start(asked, true);
        return target;
    }

    @ByName("hb$cancel") private static void cancelled(Object subscription) {}

    @ByName("hb$request") private static void requested(Object subscription) {}

    @Binds({"dispose", "cancel", "unsubscribe"}) static void cancel(Object subscription) { cancelled(subscription); }

    @Binds static void request(Object subscription) { requested(subscription); }

    @Binds({"isDisposed", "isCancelled", "isUnsubscribed", "hasObservers", "hasSubscribers", "hasValue", "hasComplete",
        "hasThrowable", "requested", "requestedFromDownstream", "currentSubscriberCount"})
    static void state(Object self) {}

    @Binds static void onSubscribe(Object target, Object subscription) {}
}
