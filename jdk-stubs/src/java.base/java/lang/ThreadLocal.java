package java.lang;

import hb.Engine;
import hb.PerCall;
import hb.PerThread;
import java.util.function.Supplier;

/** Any read may be the thread's first, or the first after a removal, and so may compute the initial value. */
public class ThreadLocal<T> {
    @PerThread private T value;

    public ThreadLocal() {}

    public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> supplier) { return new Supplied<>(supplier); }

    protected T initialValue() { return null; }

    @PerCall
    public T get() {
        if (Engine.anyBoolean()) return value;
        T initial = initialValue();
        value = initial;
        return initial;
    }

    public void set(T value) { this.value = value; }
    public void remove() {}

    private static final class Supplied<T> extends ThreadLocal<T> {
        private final Supplier<? extends T> supplier;

        Supplied(Supplier<? extends T> supplier) { this.supplier = supplier; }

        @PerCall protected T initialValue() { return supplier.get(); }
    }
}
