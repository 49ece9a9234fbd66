package org.mockito;

import hb.PerCall;
import hb.Reflect;

/** The real class generates a subclass. A mock may answer anything, whatever it has been told to. */
@SuppressWarnings("unchecked")
public class Mockito {
    @PerCall
    public static <T> T mock(Class<T> type) { return (T) Reflect.mirror(type).mock(); }

    @PerCall
    public static <T> T mock(Class<T> type, String name) { return mock(type); }

    /** A real spy is a copy. Taking it for the original only adds races. */
    @PerCall
    public static <T> T spy(T object) { return object; }
}
