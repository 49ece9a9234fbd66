package io.netty.util;

import hb.AnyValue;

/** The real keys and options are made through a pool of constants, which leads to half of Netty. */
public final class AttributeKey<T> {
    private AttributeKey() {}

    public static <T> AttributeKey<T> valueOf(String name) { return any(); }
    public static <T> AttributeKey<T> valueOf(Class<?> scope, String name) { return any(); }
    public static <T> AttributeKey<T> newInstance(String name) { return any(); }

    @AnyValue private static native <T> AttributeKey<T> any();
}
