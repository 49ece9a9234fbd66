package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Unknown;
import hb.async.Binds;
import hb.async.Facade;
import hb.async.Functions;
import hb.async.Mailbox;
import hb.reactive.Nested;
import hb.reactive.Observer;
import hb.reactive.Sink;
import hb.reactive.Source;
import hb.reactive.Subscription;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;

/** Subscribing, and waiting. */
@Facade(ReactiveTypes.ALL)
final class ReactiveConsumers {
    @Binds static Object subscribe(Object source) { return subscribe(source, null, null, null); }

    @Binds({"subscribe(Consumer)", "subscribe(Action1)", "forEach"})
    static Object forEach(Object source, Object onNext) { return subscribe(source, onNext, null, null); }

    @Binds({"subscribe(Observer)", "subscribe(Subscriber)", "safeSubscribe", "unsafeSubscribe"})
    static Object subscribe(Object source, Object observer) {
        return new Subscription(Source.of(source), Observer.of(observer)).start();
    }

    @Binds
    static Object subscribeWith(Object source, Object observer) {
        subscribe(source, observer);
        return observer;
    }

    @Binds
    static Object subscribe(Object source, Object onNext, Object onError) {
        return subscribe(source, onNext, onError, null);
    }

    @Binds
    static Object subscribe(Object source, Object onNext, Object onError, Object onComplete) {
        return new Subscription(Source.of(source), new Observer(onNext, onError, onComplete, null)).start();
    }

    @Binds({"blockingGet", "blockingLast", "blockingSingle", "block", "blockLast"})
    static Object last(Object source) throws Throwable {
        Mailbox result = new Mailbox();
        Subscription.await(Source.of(source), result::put);
        return anyBoolean() ? result.take() : null;
    }

    @Binds({"blockingGet(Object)", "blockingLast(Object)", "blockingSingle(Object)"})
    static Object last(Object source, Object absent) throws Throwable {
        Object value = last(source);
        return value == null ? absent : value;
    }

    @Binds({"block", "blockLast"})
    static Object lastWithin(Object source, Object time) throws Throwable {
        return last(ReactiveOperators.timeout(source, time));
    }

    @Binds({"blockingFirst", "blockFirst"})
    static Object first(Object source) throws Throwable { return last(ReactiveOperators.take(source)); }

    @Binds static Object blockOptional(Object source) throws Throwable { return Optional.ofNullable(last(source)); }

    @Binds({"blockingAwait", "await", "blockingSubscribe"})
    static void await(Object source) throws Throwable { Subscription.await(Source.of(source), Sink.NONE); }

    @Binds({"blockingAwait", "await"})
    static boolean await(Object source, Object unit) throws Throwable {
        try {
            await(ReactiveOperators.timeout(source, unit));
            return true;
        } catch (TimeoutException late) {
            return false;
        }
    }

    @Binds({"blockingSubscribe(Consumer)", "blockingForEach"})
    static void blockingForEach(Object source, Object onNext) throws Throwable {
        Subscription.await(Nested.apart(Source.of(source)), value -> Functions.call(onNext, value));
    }

    @Binds("blockingSubscribe(Consumer,Consumer)")
    static void blockingSubscribe(Object source, Object onNext, Object onError) {
        blockingSubscribe(source, onNext, onError, null);
    }

    @Binds
    static void blockingSubscribe(Object source, Object onNext, Object onError, Object onComplete) {
        try {
            blockingForEach(source, onNext);
            if (onComplete != null) Functions.call(onComplete);
        } catch (Throwable thrown) {
            Functions.call(onError, thrown);
        }
    }

    @Binds({"toFuture", "toCompletionStage"})
    static Object toFuture(Object source) {
        return CompletableFuture.supplyAsync(() -> {
            try {
                return last(source);
            } catch (Throwable thrown) {
                throw Unknown.<RuntimeException>rethrown(thrown);
            }
        });
    }
}
