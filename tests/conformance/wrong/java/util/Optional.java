package java.util;

import java.util.function.Consumer;

/** A model with faults, which the conformance test must find. */
public final class Optional<T> {
    public static <T> Optional<T> empty() { return new Optional<>(); }

    public static <T> Optional<T> of(T value) { return new Optional<>(); }

    /** Never null. */
    public Object orElse(Object other) { return "a"; }

    /** Never throws. */
    public Object get() { return "a"; }

    /** Calls nothing. */
    public void ifPresent(Consumer<T> action) {}

    /** Calls back in the wrong thread. */
    public void ifPresentOrElse(Consumer<T> action, Runnable otherwise) { new Thread(otherwise).start(); }
}
