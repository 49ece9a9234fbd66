package hb.facade;

import hb.AnySubtype;
import hb.async.Binds;
import hb.async.Facade;
import hb.reactive.Hub;
import hb.reactive.Source;

/** How subjects, processors and sinks are made. */
@Facade({ReactiveTypes.SUBJECTS, "reactor/core/publisher/Sinks*"})
final class ReactiveSubjects {
    @Binds(value = "create", returning = {"PublishSubject", "PublishProcessor"})
    static Object publishing() { return new Hub(false, false); }

    @Binds(value = "create", returning = {"Subject", "Processor"}) static Object replaying() { return new Hub(false,
        true); }

    @Binds(value = {"createDefault", "create(Object)"}, returning = {"Subject", "Processor"})
    static Object replaying(Object initial) {
        Hub hub = new Hub(false, true);
        hub.onNext(initial);
        return hub;
    }

    @Binds("createWithSize") static Object bounded() { return replaying(); }

    @Binds static Object unsafe() { return new Spec(false); }

    @Binds static Object many() { return new Spec(true); }

    @Binds({"many", "multicast", "unicast", "replay"}) static Object narrowed(Spec spec) { return spec; }

    @Binds(value = {"onBackpressureBuffer", "onBackpressureError", "directBestEffort", "directAllOrNothing", "all",
        "latest", "limit", "one", "empty"}, returning = {"$Many", "$One", "$Empty"})
    static Object sink(Spec spec) { return new Hub(spec.isSerialized, true); }

    @Binds(value = {"one", "empty"}, returning = {"$One", "$Empty"}) static Object one() { return new Hub(true, true); }

    @Binds({"asFlux", "asMono"}) static Object same(Object sink) { return Source.of(sink); }

    @AnySubtype("reactor/core/publisher/Sinks")
    private static final class Spec {
        final boolean isSerialized;

        Spec(boolean isSerialized) { this.isSerialized = isSerialized; }
    }
}
