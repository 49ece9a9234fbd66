package hb.facade;

import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Guesswork;
import hb.reactive.Subscription;

@Facade({"io/reactivex/rxjava3/schedulers/Schedulers", "io/reactivex/schedulers/Schedulers", "rx/schedulers/Schedulers",
    "reactor/core/scheduler/Schedulers", "io/reactivex/rxjava3/android/schedulers/AndroidSchedulers",
    "io/reactivex/android/schedulers/AndroidSchedulers", "rx/android/schedulers/AndroidSchedulers",
    "io/reactivex/rxjava3/core/Scheduler*", "io/reactivex/Scheduler*", "rx/Scheduler*",
    "reactor/core/scheduler/Scheduler", "reactor/core/scheduler/Scheduler$Worker"})
final class ReactiveSchedulers {
    private static final Dispatcher RX_SINGLE = new Dispatcher.Confined(), REACTOR_SINGLE = new Dispatcher.Confined();

    @Binds({"io", "computation", "newThread", "parallel", "elastic", "boundedElastic", "newParallel(String)",
        "newElastic(String)", "newBoundedElastic(String)"})
    static Object parallel(Object... name) { return Dispatcher.PARALLEL; }

    @Binds(value = "single", returning = "reactor.core.scheduler.Scheduler")
    static Object reactorSingle() { return REACTOR_SINGLE; }

    @Binds static Object single() { return RX_SINGLE; }

    @Binds("newSingle(String)") static Object newSingle(Object name) { return new Dispatcher.Confined(); }

    @Binds static Object mainThread() { return Dispatcher.MAIN; }

    @Binds({"trampoline", "immediate"}) static Object direct() { return Dispatcher.DIRECT; }

    @Binds({"from(Executor)", "fromExecutor", "fromExecutorService"})
    static Object on(Object executor, Object... name) { return Dispatcher.on(executor); }

    @Binds({"createWorker", "single(Scheduler)"})
    static Object worker(Object scheduler) { return Dispatcher.of(scheduler).serial(); }

    @Binds({"schedule", "scheduleDirect"})
    static Object schedule(Object scheduler, Object task, Object... unit) {
        Dispatcher.of(scheduler).start(task, false);
        return new Subscription(null, null);
    }

    @Binds({"schedulePeriodically", "schedulePeriodicallyDirect"})
    static Object repeat(Object scheduler, Object task, Object unit) {
        Dispatcher.of(scheduler).start(task, true);
        return new Subscription(null, null);
    }

    @Binds({"shutdown", "start", "init", "dispose", "now", "shutdownNow"}) static void nothing(Object... arguments) {}

    @Binds(value = "*", returning = "Scheduler")
    static Object unmodelled(Object... arguments) {
        Dispatcher.PARALLEL.start((Runnable) new Guesswork(arguments)::call, true);
        return Dispatcher.PARALLEL;
    }
}
