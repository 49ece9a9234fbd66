package hb.facade;

import hb.Unknown;
import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;

@Facade("scala/concurrent/ExecutionContext*")
final class ScalaContexts {
    @Binds(value = "MODULE", returning = "parasitic$") static Object parasitic() { return Dispatcher.DIRECT; }

    @Binds("MODULE") static Object module() { return Dispatcher.PARALLEL; }

    @Binds({"global", "opportunistic"}) static Object global(Object... module) { return Dispatcher.PARALLEL; }

    @Binds({"fromExecutor", "fromExecutorService"})
    static Object on(Object module, Object executor, Object... reporter) {
        for (Object each : reporter) Dispatcher.PARALLEL.execute(() -> Functions.call(each, Unknown.throwable()));
        return Dispatcher.on(executor);
    }

    @Binds static Object prepare(Object context) { return context; }

    @Binds static void execute(Object context, Object task) { Dispatcher.PARALLEL.start(task, false); }
}
