package hb.facade;

import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.reactive.Forks;
import hb.reactive.Guessed;
import hb.reactive.Source;

/** Parallel rails stay parallel through their inner streams. */
@Facade(ReactiveTypes.RAILS)
final class ReactiveRails {
    @Binds({"flatMap", "concatMap"})
    static Source flatMap(Object rails, Object mapper) {
        return Forks.rails(ReactiveOperators.flatMap(rails, mapper), Dispatcher.PARALLEL);
    }

    @Binds(value = "reduce", returning = {"Flowable", "Mono"})
    static Source reduce(Object rails, Object reducer) {
        return ReactiveOperators.last(ReactiveOperators.sequential(ReactiveOperators.scan(rails, reducer)));
    }

    @Binds
    static Source then(Object rails) { return ReactiveOperators.ignoreElements(ReactiveOperators.sequential(rails)); }

    @Binds(value = "*", returning = {"ParallelFlowable", "ParallelFlux"})
    static Source unmodelled(Object first, Object... others) {
        return Forks.rails(Guessed.operator(first, others), Dispatcher.PARALLEL);
    }
}
