package hb.facade;

import hb.async.Binds;
import hb.async.Facade;

/** What {@code toBlocking} gives in RxJava 1. */
@Facade({"rx/observables/BlockingObservable", "rx/singles/BlockingSingle"})
final class ReactiveBlocking {
    @Binds({"last", "single", "value"})
    static Object last(Object source) throws Throwable { return ReactiveConsumers.last(source); }

    @Binds static Object first(Object source) throws Throwable { return ReactiveConsumers.first(source); }

    @Binds static void subscribe(Object source) throws Throwable { ReactiveConsumers.await(source); }

    @Binds({"forEach", "subscribe(Action1)"})
    static void forEach(Object source, Object onNext) throws Throwable {
        ReactiveConsumers.blockingForEach(source, onNext);
    }

    @Binds("*")
    static Object unmodelled(Object first, Object... others) { return ReactiveOperators.unmodelledCall(first, others); }
}
