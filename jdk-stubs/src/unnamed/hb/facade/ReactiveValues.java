package hb.facade;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.reactive.Observer;
import hb.reactive.Run;
import hb.reactive.Shift;
import hb.reactive.Sink;
import hb.reactive.Source;
import hb.reactive.Step;
import hb.reactive.Subscription;

/** Streams of at most one element, in which the upstream has ended before the next step begins. */
@Facade(ReactiveTypes.VALUES)
final class ReactiveValues {
    @Binds({"flatMap", "flatMapSingle", "flatMapMaybe", "flatMapCompletable", "flatMapObservable", "flatMapPublisher",
        "flatMapMany", "concatMap"})
    static Source flatMap(Object source, Object mapper) {
        Source held = new Step.Held(Source.of(source));
        return new Source(Dispatcher.PARALLEL) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                held.run(value -> of(held.call(run, mapper, value)).run(sink, run.onward()), run);
            }
        };
    }

    @Binds({"observeOn", "publishOn"})
    static Source observeOn(Object source, Object scheduler) {
        Dispatcher to = Dispatcher.of(scheduler);
        return (Source) to.ifDirect(Source.of(source), Shift.signalling(new Step.Held(Source.of(source)), to));
    }

    @Binds({"delay(TimeUnit)", "delayElement"})
    static Source delay(Object source, Object time) { return Shift.async(new Step.Held(Source.of(source))); }

    @Binds({"doOnTerminate", "doOnComplete"})
    static Source doOnTerminate(Object source, Object action) {
        return new Step.Held(ReactiveEffects.doOnTerminate(source, action));
    }

    /** An empty {@code Mono} gives it null. */
    @Binds(value = "doOnSuccess", returning = "Mono")
    static Source doOnSuccess(Object source, Object action) {
        return new Step(new Step.Held(Source.of(source))) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                call(run, action, value);
                sink.next(value);
            }

            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                super.run(sink, run);
                if (anyBoolean()) call(run, action, null);
            }
        };
    }

    @Binds({"subscribe(Action)", "subscribe(Action0)"})
    static Object subscribe(Object source, Object onComplete) { return subscribe(source, onComplete, null); }

    @Binds({"subscribe(Action,Consumer)", "subscribe(Action0,Action1)"})
    static Object subscribe(Object source, Object onComplete, Object onError) {
        return new Subscription(Source.of(source), new Observer(null, onError, onComplete, null)).start();
    }

    @Binds("subscribe(BiConsumer)")
    static Object subscribeToEither(Object source, Object action) {
        return new Subscription(Source.of(source), new Observer(new Object() {
            public Object apply(Object value) { return Functions.call(action, value, null); }
        }, new Object() {
            public Object apply(Object thrown) { return Functions.call(action, null, thrown); }
        }, null, null)).start();
    }
}
