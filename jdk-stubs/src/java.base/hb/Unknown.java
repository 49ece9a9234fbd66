package hb;

import java.io.IOException;

/** Values that code outside the analysis makes. */
public final class Unknown {
    private Unknown() {}

    @AnyValue public static native Object object();
    @AnyValue public static native Throwable throwable();
    @AnyValue public static native RuntimeException exception();
    @AnyValue public static native IOException ioException();

    /** Throws what other code has thrown, even if the compiler expects no checked exception. */
    @SuppressWarnings("unchecked")
    public static <T extends Throwable> T rethrown(Throwable thrown) throws T { throw (T) thrown; }

    /** What an unknown holder gives: something that it has kept, or an object of the type that the taker expects. */
    public static Object heldBy(Object holder) {
        if (Engine.anyBoolean()) return holder.hb$kept;
        return Engine.anyBoolean() ? Mirror.ofCastType() : object();
    }
}
