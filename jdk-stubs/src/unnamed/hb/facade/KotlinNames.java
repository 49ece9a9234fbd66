package hb.facade;

import hb.async.Binds;
import hb.async.Facade;
import hb.kotlin.Context;

/** Elements of a context, and their bases, that have no effect on order. */
@Facade({"kotlinx/coroutines/CoroutineName", "kotlinx/coroutines/CoroutineDispatcher"})
final class KotlinNames {
    @Binds("new") static Object allocate() { return Context.EMPTY; }

    @Binds("<init>") static void init(Object... arguments) {}
}
