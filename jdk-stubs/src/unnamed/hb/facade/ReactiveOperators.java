package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.async.Guesswork;
import hb.reactive.Feed;
import hb.reactive.Forks;
import hb.reactive.Guessed;
import hb.reactive.Hub;
import hb.reactive.Nested;
import hb.reactive.Observer;
import hb.reactive.Run;
import hb.reactive.Shift;
import hb.reactive.Sink;
import hb.reactive.Source;
import hb.reactive.Step;
import hb.reactive.Subscription;
import hb.reactive.Unwind;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collector;

/** Operators that change the elements, or the threads that bring them. */
@Facade(ReactiveTypes.ALL)
final class ReactiveOperators {
    @Binds(value = "from(Publisher)", returning = "Mono") static Source firstOf(Object source) { return take(source); }

    @Binds({"from(Publisher)", "fromPublisher", "fromObservable", "fromSingle", "fromMaybe", "fromCompletable", "wrap",
        "toFlowable", "toObservable", "toSingle", "toMaybe", "flux", "hide", "distinct", "distinctUntilChanged", "skip",
        "skipLast", "onTerminateDetach", "onBackpressureBuffer", "onBackpressureDrop", "onBackpressureLatest",
        "limitRate", "parallel", "log", "checkpoint", "toBlocking", "asObservable"})
    static Source same(Object source) { return Source.of(source); }

    @Binds({"cast", "ofType", "toFlowable", "name", "log(String)", "checkpoint", "contextWrite(ContextView)"})
    static Source same(Object source, Object setting) { return Source.of(source); }

    @Binds({"compose", "transform", "as", "to"})
    static Object compose(Object source, Object function) { return Functions.call(function, source); }

    @Binds({"map", "mapNotNull"})
    static Source map(Object source, Object mapper) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                sink.next(call(run, mapper, value));
            }
        };
    }

    @Binds({"filter", "skipWhile", "distinct(Function)", "distinctUntilChanged(Function)"})
    static Source filter(Object source, Object test) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                if (anyBoolean()) call(run, test, value);
                if (anyBoolean()) sink.next(value);
            }
        };
    }

    @Binds({"flatMapIterable", "concatMapIterable", "flattenAsObservable", "flattenAsFlowable"})
    static Source flatten(Object source, Object mapper) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                for (Object item : (Iterable<?>) call(run, mapper, value)) sink.next(item);
            }
        };
    }

    @Binds
    static Source handle(Object source, Object handler) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                Hub.lend(sink, emitter -> call(run, handler, value, emitter));
            }
        };
    }

    @Binds({"ignoreElements", "ignoreElement", "then", "toCompletable"})
    static Source ignoreElements(Object source) {
        return new Step(Source.of(source)) {
            protected void take(Object value, Sink sink, Run run) {}
        };
    }

    @Binds({"take", "first", "firstElement", "firstOrError", "next", "elementAt", "elementAtOrError", "limit"})
    static Source take(Object source) { return new Step.Cut(Source.of(source)); }

    @Binds({"first(Object)", "elementAt(Object)"})
    static Source firstOr(Object source, Object absent) { return ReactiveSources.startWithItem(take(source), absent); }

    @Binds({"last(Object)", "single(Object)"})
    static Source lastOr(Object source, Object absent) { return last(ReactiveSources.startWithItem(source, absent)); }

    @Binds({"takeWhile", "takeUntil(Predicate)", "takeUntil(Func1)"})
    static Source takeWhile(Object source, Object test) { return take(filter(source, test)); }

    @Binds({"takeUntil", "takeUntilOther"})
    static Source takeUntil(Object source, Object other) {
        return ReactiveSources.either(source, ignoreElements(other));
    }

    @Binds({"any", "all", "exists"})
    static Source any(Object source, Object test) { return answer(takeWhile(source, test), Engine.anyBoolean()); }

    @Binds({"isEmpty", "hasElement", "hasElements"})
    static Source isEmpty(Object source) { return answer(take(source), anyBoolean()); }

    @Binds(value = "count", returning = {"Single", "Mono"})
    static Source count(Object source) { return answer(source, Engine.anyLong()); }

    private static Source answer(Object source, Object answer) { return ReactiveSources.thenReturn(source, answer); }

    @Binds({"last", "lastElement", "lastOrError", "single", "singleElement", "singleOrError", "singleOrEmpty"})
    static Source last(Object source) { return new Step.Held(Source.of(source)); }

    @Binds({"toList", "collectList", "toSortedList", "collectSortedList"})
    static Source toList(Object source) { return collect(source, new NewList(), new Append()); }

    @Binds
    static Source buffer(Object source) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                List<Object> several = new ArrayList<>();
                while (anyBoolean()) several.add(value);
                sink.next(several);
            }
        };
    }

    /** Each rail has a container of its own. */
    @Binds(value = "collect", returning = {"ParallelFlowable", "ParallelFlux"})
    static Source collectRails(Object source, Object supplier, Object collector) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                Object container = call(run, supplier);
                while (anyBoolean()) call(run, collector, container, value);
                sink.next(container);
            }
        };
    }

    @Binds
    static Source collect(Object source, Object supplier, Object collector) {
        return new Source(Source.of(source).on) {
            /** A run that finds a subject ended has to emit what an earlier one has filled. */
            @Summary @Quiet private Object earlier;

            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                Object container = run.isResumed() ? earlier : call(run, supplier);
                earlier = container;
                of(source).run(value -> call(run, collector, container, value), run);
                sink.next(container);
            }
        };
    }

    @Binds("collect(Collector)")
    static Source collect(Object source, Collector<?, ?, ?> collector) {
        return map(collect(source, collector.supplier(), collector.accumulator()), collector.finisher());
    }

    /** Of these it is only known that they stay in the thread of each signal, and take no other stream. */
    @Binds({"timestamp", "timeInterval", "elapsed", "timed", "index", "toMap", "toMultimap", "collectMap",
        "collectMultimap", "collectInto", "sorted", "sort", "toSortedList", "collectSortedList", "takeLast()",
        "materialize", "mapOptional", "doOnEach(Consumer)", "doOnEach(Action1)", "doOnEvent",
        "doOnError(Class,Consumer)", "doOnError(Predicate,Consumer)", "onErrorMap(Class,Function)",
        "onErrorMap(Predicate,Function)", "onErrorReturn(Class,Object)", "onErrorContinue", "reduceWith", "scanWith",
        "bufferUntil", "bufferWhile", "throttleFirst(TimeUnit)", "contextWrite", "tag"})
    static Source inPlace(Object source, Object... others) {
        Guesswork guesses = new Guesswork(others);
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                guesses.add(value);
                act(sink, run);
            }

            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                try {
                    super.run(sink, run);
                } catch (Throwable thrown) {
                    if (thrown instanceof Unwind) throw thrown;
                    act(Sink.NONE, run);
                    if (anyBoolean()) throw thrown;
                }
                act(sink, run);
            }

            @PerCall
            private void act(Sink sink, Run run) throws Throwable {
                while (anyBoolean()) call(run, guesses);
                if (anyBoolean()) sink.next(guesses.value());
            }
        };
    }

    @Binds({"reduce(BiFunction)", "reduce(Func2)"})
    static Source reduce(Object source, Object reducer) { return last(scan(source, reducer)); }

    @Binds({"reduce(Object,BiFunction)", "reduce(Object,Func2)"})
    static Source reduce(Object source, Object seed, Object reducer) { return last(scan(source, seed, reducer)); }

    @Binds
    static Source scan(Object source, Object reducer) {
        return new Step(Source.of(source)) {
            @Summary private volatile Object sum;

            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                Object next = anyBoolean() ? value : call(run, reducer, sum, value);
                sum = next;
                sink.next(next);
            }
        };
    }

    @Binds
    static Source scan(Object source, Object seed, Object reducer) {
        Source upstream = Source.of(source);
        return scan(new Source(upstream.on) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                if (anyBoolean()) sink.next(seed);
                upstream.run(sink, run);
            }
        }, reducer);
    }

    @Binds({"flatMap", "flatMapSingle", "flatMapMaybe", "flatMapCompletable", "flatMapSequential", "concatMapEager"})
    static Source flatMap(Object source, Object mapper) { return Nested.merged(Source.of(source), mapper, false); }

    @Binds({"switchMap", "switchMapSingle", "switchMapMaybe", "switchMapCompletable"})
    static Source switchMap(Object source, Object mapper) { return Nested.merged(Source.of(source), mapper, true); }

    @Binds({"concatMap", "concatMapSingle", "concatMapMaybe", "concatMapCompletable", "concatMapDelayError"})
    static Source concatMap(Object source, Object mapper) { return Nested.concatenated(Source.of(source), mapper); }

    /** Where requests are not passed to the scheduler, elements may come from any thread. */
    @Binds("subscribeOn")
    static Source subscribeOn(Object source, Object scheduler, boolean passesRequests) {
        return passesRequests ? subscribeOn(source, scheduler) : Shift.async(Source.of(source));
    }

    @Binds
    static Source subscribeOn(Object source, Object scheduler) {
        Dispatcher to = Dispatcher.of(scheduler);
        return (Source) to.ifDirect(Source.of(source), Shift.subscribing(Source.of(source), to));
    }

    @Binds({"observeOn", "publishOn"})
    static Source observeOn(Object source, Object scheduler) {
        Dispatcher to = Dispatcher.of(scheduler);
        return (Source) to.ifDirect(Source.of(source), Shift.signalling(Feed.of(Source.of(source), false), to));
    }

    @Binds({"delay(TimeUnit)", "delayElements", "delaySequence", "debounce(TimeUnit)", "throttleLast", "throttleLatest",
        "throttleWithTimeout", "sample(TimeUnit)", "sample(Duration)"})
    static Source delay(Object source, Object time) { return Shift.async(Feed.of(Source.of(source), false)); }

    @Binds({"delay(TimeUnit,Scheduler)", "delayElements", "debounce(TimeUnit,Scheduler)", "sample(TimeUnit,Scheduler)"})
    static Source delay(Object source, Object time, Object scheduler) { return observeOn(source, scheduler); }

    @Binds({"delaySubscription(TimeUnit)", "delaySubscription(Duration)"})
    static Source delaySubscription(Object source, Object time) { return subscribeOn(source, Dispatcher.PARALLEL); }

    @Binds({"take(TimeUnit)", "take(Duration)"})
    static Source takeFor(Object source, Object time) { return Shift.async(Feed.of(Source.of(source), true)); }

    /** The timer may fail it while the upstream goes on. */
    @Binds({"timeout(TimeUnit)", "timeout(Duration)"})
    static Source timeout(Object source, Object time) {
        Source upstream = Source.of(source);
        return Shift.async(Feed.of(new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                run.abort(new TimeoutException());
                upstream.run(sink, run);
            }
        }, false));
    }

    @Binds
    static Source runOn(Object rails, Object scheduler) {
        return Forks.rails(Source.of(rails), Dispatcher.of(scheduler));
    }

    @Binds({"sequential", "sequentialDelayError", "serialize"})
    static Source sequential(Object rails) { return Nested.apart(Source.of(rails)); }

    /** Its subscribers get the same elements, in any of their threads. */
    @Binds({"share", "cache"})
    static Source share(Object source) {
        return Shift.async(new Step(Source.of(source)) {
            @Summary private volatile Object shared;

            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                shared = value;
                sink.next(shared);
            }
        });
    }

    @Binds({"publish", "replay"}) static Source publish(Object source) { return new Connectable(Source.of(source)); }

    @Binds
    static Object connect(Object source, Object... others) {
        for (Object other : others) Functions.call(other, new Subscription(null, null));
        if (source instanceof Connectable hub) return new Subscription(hub.upstream, Observer.of(hub)).start();
        return unmodelledCall(source);
    }

    @Binds({"refCount", "autoConnect"})
    static Source refCount(Object source) { return share(source instanceof Connectable hub ? hub.upstream : source); }

    @Binds({"refCount", "autoConnect"})
    static Source refCount(Object source, Object... others) { return unmodelled(refCount(source), others); }

    /** A call whose result is a stream does nothing until that is subscribed to. */
    @Binds(value = "*", returning = {"Observable", "Flowable", "Single", "Maybe", "Completable", "Flux", "Mono"})
    static Source unmodelled(Object first, Object... others) { return Guessed.operator(first, others); }

    @Binds("*")
    static Object unmodelledCall(Object first, Object... others) {
        Hub results = new Hub(true, true);
        new Subscription(Guessed.operator(first, others), Observer.of(results)).start();
        return anyBoolean() ? Functions.anything() : anyBoolean() ? null : results.value();
    }

    private static final class Connectable extends Hub {
        final Source upstream;

        @PerCall
        Connectable(Source upstream) {
            super(true, true);
            this.upstream = upstream;
        }
    }

    private static final class NewList {
        public Object apply() { return new ArrayList<>(); }
    }

    private static final class Append {
        @SuppressWarnings("unchecked")
        public Object apply(Object list, Object value) { return ((List<Object>) list).add(value); }
    }
}
