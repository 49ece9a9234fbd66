package java.util;

import hb.collection.Failures;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

public final class OptionalDouble {
    private final boolean present;
    private final double value;

    private OptionalDouble(boolean present, double value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalDouble empty() { return new OptionalDouble(false, 0); }

    public static OptionalDouble of(double value) { return new OptionalDouble(true, value); }

    public boolean isPresent() { return present; }

    public boolean isEmpty() { return !present; }

    public double getAsDouble() { return orElseThrow(); }

    public double orElse(double fallback) { return present ? value : fallback; }

    public double orElseGet(DoubleSupplier fallback) { return present ? value : fallback.getAsDouble(); }

    public double orElseThrow() {
        if (!present) throw Failures.NO_ELEMENT;
        return value;
    }

    public <X extends Throwable> double orElseThrow(Supplier<? extends X> failure) throws X {
        if (!present) throw failure.get();
        return value;
    }

    public void ifPresent(DoubleConsumer action) {
        if (present) action.accept(value);
    }

    public void ifPresentOrElse(DoubleConsumer action, Runnable otherwise) {
        ifPresent(action);
        if (!present) otherwise.run();
    }

    public DoubleStream stream() { return DoubleStream.of(value); }
}
