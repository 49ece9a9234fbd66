package kotlin;

import hb.NoModel;

@NoModel
public final class ResultKt {
    public static native Object createFailure(Throwable thrown);

    public static native void throwOnFailure(Object result);
}
