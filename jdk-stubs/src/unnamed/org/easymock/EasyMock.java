package org.easymock;

import hb.PerCall;
import hb.Reflect;

/** The real class generates a subclass. A mock may answer anything, whatever it has been told to. */
@SuppressWarnings("unchecked")
public class EasyMock {
    @PerCall
    public static <T> T mock(Class<?> type) { return (T) Reflect.mirror(type).mock(); }

    @PerCall public static <T> T niceMock(Class<?> type) { return mock(type); }
    @PerCall public static <T> T strictMock(Class<?> type) { return mock(type); }
    @PerCall public static <T> T createMock(Class<?> type) { return mock(type); }
    @PerCall public static <T> T createNiceMock(Class<?> type) { return mock(type); }
    @PerCall public static <T> T createStrictMock(Class<?> type) { return mock(type); }
}
