package hb.async;

import static hb.Engine.anyBoolean;

import hb.Mirror;
import hb.Unknown;

/** Calls a function object of any library. One that has no such method, as an unknown one, gives any value. */
public final class Functions {
    private Functions() {}

    @ByName({"invoke", "apply", "call", "get", "getAsBoolean", "run", "cancel", "dispose"})
    public static Object call(Object function) { return anything(); }

    @ByName({"invoke", "apply", "accept", "test", "call"})
    public static Object call(Object function, Object a) { return anything(); }

    @ByName({"invoke", "apply", "accept", "test", "compare", "call"})
    public static Object call(Object function, Object a, Object b) { return anything(); }

    @ByName({"invoke", "apply", "call"})
    public static Object call(Object function, Object a, Object b, Object c) { return anything(); }

    @ByName({"invoke", "apply", "call"})
    public static Object call(Object function, Object a, Object b, Object c, Object d) { return anything(); }

    @ByName({"invoke", "apply", "call"})
    public static Object call(Object function, Object a, Object b, Object c, Object d, Object e) { return anything(); }

    /** An unknown object of whatever type its user expects. */
    public static Object anything() { return anyBoolean() ? Mirror.ofCastType() : Unknown.object(); }
}
