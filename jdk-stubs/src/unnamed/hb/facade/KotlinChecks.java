package hb.facade;

import hb.Role;
import hb.async.Binds;
import hb.async.Facade;

/**
 * The checks that Kotlin's compiler adds keep nothing, so they hide no list of jobs from the proof that all are joined.
 */
@Facade("kotlin/jvm/internal/Intrinsics")
final class KotlinChecks {
    @Role(Role.QUERY)
    @Binds({"checkNotNullParameter", "checkNotNullExpressionValue", "checkNotNull"})
    static void check(Object value, Object message) {
        if (value == null) throw new NullPointerException();
    }

    @Role(Role.QUERY)
    @Binds
    static void checkNotNull(Object value) {
        if (value == null) throw new NullPointerException();
    }

    @Role(Role.QUERY)
    @Binds
    static void checkParameterIsNotNull(Object value, Object name) {
        if (value == null) throw new IllegalArgumentException();
    }

    @Role(Role.QUERY)
    @Binds
    static void checkExpressionValueIsNotNull(Object value, Object text) {
        if (value == null) throw new IllegalStateException();
    }
}
