package org.junit.jupiter.api;

import hb.Engine;
import hb.KeepsRealCode;
import java.time.Duration;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.function.ThrowingSupplier;

/** The assertions that run code. Each runs it once, and a timeout is taken not to expire while it runs. */
@KeepsRealCode
@SuppressWarnings("unchecked")
public class Assertions {
    protected Assertions() {}

    public static void assertTimeout(Duration timeout, Executable code) throws Throwable { assertDoesNotThrow(code); }
    public static void assertTimeout(Duration timeout, Executable code, String message) throws Throwable { assertDoesNotThrow(code); }
    public static <T> T assertTimeout(Duration timeout, ThrowingSupplier<T> code) throws Throwable { return assertDoesNotThrow(code); }
    public static void assertTimeoutPreemptively(Duration timeout, Executable code) throws Throwable { assertDoesNotThrow(code); }
    public static void assertTimeoutPreemptively(Duration timeout, Executable code, String message) throws Throwable { assertDoesNotThrow(code); }
    public static <T> T assertTimeoutPreemptively(Duration timeout, ThrowingSupplier<T> code) throws Throwable { return assertDoesNotThrow(code); }
    public static <T> T assertTimeoutPreemptively(Duration timeout, ThrowingSupplier<T> code, String message) throws Throwable { return assertDoesNotThrow(code); }
    public static <T extends Throwable> T assertThrows(Class<T> type, Executable code, String message) { return assertThrows(type, code); }

    public static void assertDoesNotThrow(Executable code) throws Throwable {
        code.execute();
        mayFail();
    }

    public static <T> T assertDoesNotThrow(ThrowingSupplier<T> code) throws Throwable {
        T result = code.get();
        mayFail();
        return result;
    }

    public static <T extends Throwable> T assertThrows(Class<T> type, Executable code) {
        try {
            code.execute();
        } catch (Throwable thrown) {
            mayFail();
            return (T) thrown;
        }
        // The analysis leaves out some exceptions, such as linkage errors.
        mayFail();
        return (T) hb.Reflect.mirror(type).unknownInstance();
    }

    private static void mayFail() {
        if (Engine.anyBoolean()) throw new AssertionError();
    }
}
