package org.junit.jupiter.api.function;

import hb.NoModel;

@NoModel
public interface ThrowingSupplier<T> {
    T get() throws Throwable;
}
