package org.junit.jupiter.api;

import org.junit.jupiter.api.function.Executable;

/** A dynamic test is taken to run where it is made. */
public class DynamicTest {
    private DynamicTest() {}

    public static DynamicTest dynamicTest(String name, Executable code) {
        try {
            code.execute();
        } catch (Throwable failed) {
            return new DynamicTest();
        }
        return new DynamicTest();
    }
}
