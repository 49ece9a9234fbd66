package reactor.util.function;

import hb.NoModel;

@NoModel
public final class Tuples {
    public static native Tuple2 of(Object first, Object second);

    public static native Tuple3 of(Object first, Object second, Object third);
}
