package hb.facade;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.Unknown;
import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.reactive.Run;
import hb.reactive.Sink;
import hb.reactive.Source;
import hb.reactive.Step;
import hb.reactive.Unwind;

/** Operators that act on a signal, or on an error. */
@Facade(ReactiveTypes.ALL)
final class ReactiveEffects {
    @Binds({"doOnNext", "doOnSuccess"})
    static Source doOnNext(Object source, Object action) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                call(run, action, value);
                sink.next(value);
            }
        };
    }

    @Binds
    static Source doAfterNext(Object source, Object action) {
        return new Step(Source.of(source)) {
            @PerCall
            protected void take(Object value, Sink sink, Run run) throws Throwable {
                sink.next(value);
                call(run, action, value);
            }
        };
    }

    @Binds({"doOnSubscribe", "doFirst"})
    static Source doOnSubscribe(Object source, Object action) {
        return new Around(Source.of(source)) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                if (!run.isRepeated()) callWithAny(action, run.subscription);
                upstream.run(sink, run);
            }
        };
    }

    @Binds({"doOnComplete", "doOnCompleted"})
    static Source doOnComplete(Object source, Object action) {
        return new Around(Source.of(source)) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                upstream.run(sink, run);
                call(run, action);
            }
        };
    }

    @Binds
    static Source doOnTerminate(Object source, Object action) {
        return doOnComplete(doOnError(source, new Object() {
            public Object apply(Object thrown) { return Functions.call(action); }
        }), action);
    }

    @Binds
    static Source doOnError(Object source, Object action) {
        return new Handler(Source.of(source), Source.of(source).on) {
            @PerCall
            void handle(Throwable thrown, Sink sink, Run run) throws Throwable {
                call(run, action, thrown);
                throw thrown;
            }
        };
    }

    @Binds({"doFinally", "doAfterTerminate", "doOnUnsubscribe"})
    static Source doFinally(Object source, Object action) { return released(Source.of(source), action, true); }

    @Binds({"doOnDispose", "doOnCancel"})
    static Source doOnCancel(Object source, Object action) { return released(Source.of(source), action, false); }

    /** An operator below it cancels it by unwinding. */
    private static Source released(Source source, Object action, boolean followsEnd) {
        return new Around(source) {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                run.subscription.onCancel(() -> callWithAny(action, Functions.anything()));
                Throwable failure = null;
                try {
                    upstream.run(sink, run);
                } catch (Throwable thrown) {
                    if (thrown instanceof Unwind && !(thrown instanceof Unwind.Stop)) throw thrown;
                    failure = thrown;
                }
                if (followsEnd || failure != null) {
                    run.subscription.afterEnd(() -> {
                        call(run, action);
                        call(run, action, Functions.anything());
                    });
                }
                if (failure != null) throw failure;
            }
        };
    }

    /** The libraries differ in whether the function has a parameter. */
    private static void callWithAny(Object action, Object argument) {
        Functions.call(action);
        Functions.call(action, argument);
    }

    @Binds({"onErrorReturn(Function)", "onErrorReturn(Func1)"})
    static Source onErrorReturn(Object source, Object function) {
        return new Handler(Source.of(source), Source.of(source).on) {
            @PerCall
            void handle(Throwable thrown, Sink sink, Run run) throws Throwable {
                sink.next(call(run, function, thrown));
            }
        };
    }

    @Binds({"onErrorReturnItem", "onErrorReturn"})
    static Source onErrorReturnItem(Object source, Object item) {
        return onErrorResumeWith(source, ReactiveSources.just(item));
    }

    @Binds static Source onErrorComplete(Object source) { return onErrorResumeWith(source, ReactiveSources.empty()); }

    @Binds
    static Source onErrorMap(Object source, Object mapper) {
        return new Handler(Source.of(source), Source.of(source).on) {
            @PerCall
            void handle(Throwable thrown, Sink sink, Run run) throws Throwable {
                throw (Throwable) call(run, mapper, thrown);
            }
        };
    }

    @Binds({"onErrorResumeNext(Function)", "onErrorResumeNext(Func1)", "onErrorResume"})
    static Source onErrorResume(Object source, Object function) {
        return new Handler(Source.of(source), Dispatcher.PARALLEL) {
            @PerCall
            void handle(Throwable thrown, Sink sink, Run run) throws Throwable {
                of(upstream.call(run, function, thrown)).run(sink, run.onward());
            }
        };
    }

    @Binds({"onErrorResumeWith", "onErrorResumeNext"})
    static Source onErrorResumeWith(Object source, Object other) {
        return new Handler(Source.of(source), Dispatcher.PARALLEL) {
            @PerCall
            void handle(Throwable thrown, Sink sink, Run run) throws Throwable { of(other).run(sink, run.onward()); }
        };
    }

    @Binds({"retry", "repeat"})
    static Source retry(Object source) {
        Source upstream = Source.of(source);
        return new Source(upstream.on.or(Dispatcher.PARALLEL)) {
            @PerCall
            public void run(Sink sink, Run first) throws Throwable {
                for (Run run = first; ; run = first.onward()) {
                    try {
                        upstream.run(sink, run);
                        if (anyBoolean()) return;
                    } catch (Throwable thrown) {
                        if (thrown instanceof Unwind || anyBoolean()) throw thrown;
                    }
                }
            }
        };
    }

    private abstract static class Around extends Source {
        final Source upstream;

        @PerCall
        Around(Source upstream) {
            super(upstream.on);
            this.upstream = upstream;
        }
    }

    private abstract static class Handler extends Source {
        final Source upstream;

        @PerCall
        Handler(Source upstream, Dispatcher on) {
            super(on);
            this.upstream = upstream;
        }

        abstract void handle(Throwable thrown, Sink sink, Run run) throws Throwable;

        @PerCall
        public final void run(Sink sink, Run run) throws Throwable {
            try {
                upstream.run(sink, run);
                // The library has errors of its own, as for a null or an overflow.
                if (anyBoolean()) throw Unknown.exception();
            } catch (Throwable thrown) {
                // It may have come from below.
                if (thrown instanceof Unwind || anyBoolean()) throw thrown;
                handle(thrown, sink, run);
            }
        }
    }
}
