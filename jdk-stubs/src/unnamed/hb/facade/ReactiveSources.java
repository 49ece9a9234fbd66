package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.OpenStage;
import hb.PerCall;
import hb.Summary;
import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.reactive.Created;
import hb.reactive.Hub;
import hb.reactive.Nested;
import hb.reactive.Run;
import hb.reactive.Shift;
import hb.reactive.Sink;
import hb.reactive.Source;
import hb.reactive.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** How streams begin, and how they are combined. */
@Facade(ReactiveTypes.ALL)
final class ReactiveSources {
    @Binds({"just(Object[])", "fromArray", "fromIterable", "from(Object[])", "from(Iterable)", "fromStream(Stream)",
        "justOrEmpty(Optional)", "fromOptional"})
    static Source items(Object items) {
        return new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                for (Object item : elements(items)) sink.next(item);
            }
        };
    }

    static Iterable<?> elements(Object items) {
        if (items instanceof Iterable<?> iterable) return iterable;
        if (items instanceof Stream<?> stream) return stream.toList();
        List<Object> all = new ArrayList<>();
        if (items instanceof Optional<?> optional) all.add(optional.orElse(null));
        else for (Object item : (Object[]) items) all.add(item);
        return all;
    }

    @Binds({"just", "justOrEmpty"})
    static Source just(Object item) {
        return new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                if (anyBoolean()) sink.next(item);
            }
        };
    }

    @Binds("just") static Source several(Object... items) { return items(items); }

    @Binds("range") static Source range() { return counted(false); }

    @Binds static Source rangeLong() { return counted(true); }

    private static Source counted(boolean isLong) {
        return new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                while (anyBoolean()) sink.next(isLong ? (Object) Engine.anyLong() : (Object) Engine.anyInt());
            }
        };
    }

    @Binds({"empty", "complete", "never"})
    static Source empty() {
        return new Source() {
            public void run(Sink sink, Run run) {}
        };
    }

    @Binds
    static Source error(Object cause) {
        return new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                throw cause instanceof Throwable thrown ? thrown : (Throwable) call(run, cause);
            }
        };
    }

    @Binds({"fromCallable", "fromSupplier", "fromAction", "fromRunnable"})
    static Source computed(Object function) {
        return new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                Object value = call(run, function);
                if (value != null) sink.next(value);
            }
        };
    }

    @Binds
    static Source defer(Object supplier) {
        return new Source(Dispatcher.PARALLEL) {
            @PerCall public void run(Sink sink, Run run) throws Throwable { of(call(run, supplier)).run(sink, run); }
        };
    }

    @Binds
    static Source using(Object supplier, Object factory, Object cleanup) {
        return new Source(Dispatcher.PARALLEL) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                Object resource = call(run, supplier);
                Runnable release = () -> Functions.call(cleanup, resource);
                ReactiveEffects.doFinally(call(run, factory, resource), release).run(sink, run);
            }
        };
    }

    @Binds({"interval(TimeUnit,Scheduler)", "interval(Duration,Scheduler)", "intervalRange(TimeUnit,Scheduler)",
        "timer(TimeUnit,Scheduler)", "delay(Duration,Scheduler)"})
    static Source ticks(Object time, Object scheduler) {
        return Shift.subscribing(rangeLong(), Dispatcher.of(scheduler));
    }

    @Binds({"interval", "intervalRange", "timer"})
    static Source ticks(Object... times) { return Shift.async(rangeLong()); }

    @Binds("delay(Duration)") static Source tick(Object time) { return ticks(); }

    @Binds({"fromFuture(CompletableFuture)", "fromCompletionStage(CompletionStage)"})
    static Source fromStage(Object stage) {
        return Shift.async(new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                Object value = OpenStage.hb$awaited(((CompletionStage<?>) stage).toCompletableFuture());
                if (value != null) sink.next(value);
            }
        });
    }

    @Binds({"fromFuture(Future)", "from(Future)"})
    static Source fromFuture(Object future) {
        return new Source() {
            @PerCall public void run(Sink sink, Run run) throws Throwable { sink.next(((Future<?>) future).get()); }
        };
    }

    /** Reactor's {@code create} serializes what is pushed, and its {@code push} does not. */
    @Binds(value = "create", returning = {"Flux", "Mono", "Single", "Maybe", "Completable"})
    static Source serialized(Object body, Object... overflow) { return new Created(body, true); }

    @Binds({"create", "push", "unsafeCreate"})
    static Source create(Object body, Object... overflow) { return new Created(body, false); }

    @Binds
    static Source generate(Object generator) {
        return new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                while (anyBoolean()) Hub.lend(sink, emitter -> call(run, generator, emitter));
            }
        };
    }

    @Binds({"concat(Iterable)", "concat(Publisher[])", "concatArray"})
    static Source concatAll(Object sources) {
        return new Source(Dispatcher.PARALLEL) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                for (Object source : elements(sources)) of(source).run(sink, run.onward());
            }
        };
    }

    @Binds({"concat", "concatWith", "switchIfEmpty"})
    static Source concat(Object first, Object second) {
        return new Source(Dispatcher.PARALLEL) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                of(first).run(sink, run);
                if (anyBoolean()) of(second).run(sink, run.onward());
            }
        };
    }

    @Binds static Source concat(Object a, Object b, Object c) { return concat(concat(a, b), c); }

    @Binds({"andThen", "then", "thenMany", "thenEmpty"})
    static Source then(Object first, Object second) { return concat(ReactiveOperators.ignoreElements(first), second); }

    @Binds({"thenReturn", "toSingleDefault"})
    static Source thenReturn(Object first, Object item) { return then(first, just(item)); }

    @Binds({"startWithItem", "defaultIfEmpty"})
    static Source startWithItem(Object source, Object item) { return concat(just(item), concat(source, just(item))); }

    @Binds({"startWith(Source)", "startWith(Publisher)"})
    static Source startWith(Object source, Object first) { return concat(first, source); }

    @Binds({"merge(Iterable)", "merge(Publisher[])", "mergeArray", "when(Iterable)", "when(Publisher[])"})
    static Source mergeAll(Object sources) { return merge(items(sources)); }

    @Binds({"merge", "mergeDelayError"})
    static Source merge(Object sources) { return Nested.merged(Source.of(sources), new Identity(), false); }

    @Binds({"merge", "mergeWith", "mergeDelayError", "and"})
    static Source merge(Object a, Object b) { return Nested.both(Source.of(a), Source.of(b), false); }

    @Binds
    static Source merge(Object a, Object b, Object c) { return Nested.all(Source.of(a), Source.of(b), Source.of(c)); }

    @Binds({"mergeListed", "mergeArrayListed", "whenListed"})
    static Source mergeListed(Object a, Object b, Object all) { return merge(a, b); }

    @Binds({"mergeListed", "mergeArrayListed", "whenListed"})
    static Source mergeListed(Object a, Object b, Object c, Object all) { return merge(a, b, c); }

    @Binds({"ambWith", "or"})
    static Source either(Object a, Object b) { return Nested.both(Source.of(a), Source.of(b), true); }

    @Binds(value = {"zip(Source,Source,BiFunction)", "zip(Single,Single,Func2)", "zip(Mono,Mono,BiFunction)",
        "zipWith"},
        returning = {"Single", "Maybe", "Mono"})
    static Source zipOne(Object a, Object b, Object zipper) {
        Latest first = new Latest(Source.of(a)), second = new Latest(Source.of(b));
        return paired(new Step.Held(Nested.both(first, second, false)), first, second, zipper);
    }

    @Binds(value = {"zip(Mono,Mono)", "zipWith"}, returning = "Mono")
    static Source zipOne(Object a, Object b) { return zipOne(a, b, new Pairing()); }

    @Binds(value = {"zip(Source,Source,Source,Function3)", "zip(Single,Single,Single,Func3)"}, returning = {"Single",
        "Maybe"})
    static Source zipThree(Object a, Object b, Object c, Object zipper) {
        Latest first = new Latest(Source.of(a)), second = new Latest(Source.of(b)), third = new Latest(Source.of(c));
        return new Step(new Step.Held(merge(first, second, third))) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                sink.next(Functions.call(zipper, first.value, second.value, third.value));
            }
        };
    }

    @Binds("zip(Mono,Mono,Mono)")
    static Source zipThree(Object a, Object b, Object c) { return zipThree(a, b, c, new Pairing()); }

    /** It ends with the shorter of the two. */
    @Binds({"zip(Source,Source,BiFunction)", "zip(Observable,Observable,Func2)", "zip(Publisher,Publisher,BiFunction)",
        "zipWith(Source,BiFunction)", "zipWith(Observable,Func2)", "zipWith(Publisher,BiFunction)",
        "withLatestFrom(Source,BiFunction)", "withLatestFrom(Publisher,BiFunction)"})
    static Source zip(Object a, Object b, Object zipper) {
        Latest first = new Latest(Source.of(a)), second = new Latest(Source.of(b));
        return paired(Nested.both(first, second, true), first, second, zipper);
    }

    @Binds({"combineLatest(Source,Source,BiFunction)", "combineLatest(Observable,Observable,Func2)",
        "combineLatest(Publisher,Publisher,BiFunction)"})
    static Source combineLatest(Object a, Object b, Object combiner) {
        Latest first = new Latest(Source.of(a)), second = new Latest(Source.of(b));
        return paired(Nested.both(first, second, false), first, second, combiner);
    }

    private static Source paired(Source both, Latest first, Latest second, Object function) {
        return new Step(both) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                sink.next(call(run, function, first.value, second.value));
            }
        };
    }

    private static final class Latest extends Step {
        @Summary volatile Object value;

        @PerCall Latest(Source upstream) { super(upstream); }

        @PerCall
        protected void take(Object value, Sink sink, Run run) throws Throwable {
            this.value = value;
            sink.next(this);
        }
    }

    private static final class Identity {
        public Object apply(Object value) { return value; }
    }

    private static final class Pairing {
        public Object apply(Object first, Object second) { return reactor.util.function.Tuples.of(first, second); }

        public Object apply(Object a, Object b, Object c) { return reactor.util.function.Tuples.of(a, b, c); }
    }
}
