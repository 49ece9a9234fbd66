package hb.facade;

import hb.AnySubtype;
import hb.async.Binds;
import hb.async.Facade;

/** What compiled coroutines need of Kotlin's standard library, where that is on no path. */
@Facade(
    value = {"kotlin/Result*", "kotlin/Unit", "kotlin/coroutines/jvm/internal/*", "kotlin/jvm/internal/Lambda",
        "kotlin/jvm/internal/Ref$*", "kotlin/jvm/internal/InlineMarker",
        "kotlin/coroutines/AbstractCoroutineContextElement"},
    when = Facade.When.MISSING)
final class KotlinRuntime {
    private static final Object UNIT = new OnlyUnit();

    @Binds static Object INSTANCE() { return UNIT; }

    @Binds({"<init>", "mark", "finallyStart", "finallyEnd"}) static void nothing(Object... arguments) {}

    @Binds({"constructor", "box", "unbox"}) static Object same(Object result) { return result; }

    @Binds static Object createFailure(Throwable thrown) { return new Failed(thrown); }

    @Binds
    static void throwOnFailure(Object result) throws Throwable {
        if (result instanceof Failed failed) throw failed.thrown;
    }

    @Binds
    static Object exceptionOrNull(Object result) { return result instanceof Failed failed ? failed.thrown : null; }
    @Binds static boolean isFailure(Object result) { return result instanceof Failed; }
    @Binds static boolean isSuccess(Object result) { return !(result instanceof Failed); }
    @Binds static Object boxBoolean(boolean value) { return value; }
    @Binds static Object boxInt(int value) { return value; }
    @Binds static Object boxLong(long value) { return value; }

    @AnySubtype("kotlin/Unit")
    private static final class OnlyUnit {}

    @AnySubtype("kotlin/Result")
    private static final class Failed {
        final Throwable thrown;

        Failed(Throwable thrown) { this.thrown = thrown; }
    }
}
