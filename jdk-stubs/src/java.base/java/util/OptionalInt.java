package java.util;

import hb.collection.Failures;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

public final class OptionalInt {
    private final boolean present;
    private final int value;

    private OptionalInt(boolean present, int value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalInt empty() { return new OptionalInt(false, 0); }

    public static OptionalInt of(int value) { return new OptionalInt(true, value); }

    public boolean isPresent() { return present; }

    public boolean isEmpty() { return !present; }

    public int getAsInt() { return orElseThrow(); }

    public int orElse(int fallback) { return present ? value : fallback; }

    public int orElseGet(IntSupplier fallback) { return present ? value : fallback.getAsInt(); }

    public int orElseThrow() {
        if (!present) throw Failures.NO_ELEMENT;
        return value;
    }

    public <X extends Throwable> int orElseThrow(Supplier<? extends X> failure) throws X {
        if (!present) throw failure.get();
        return value;
    }

    public void ifPresent(IntConsumer action) {
        if (present) action.accept(value);
    }

    public void ifPresentOrElse(IntConsumer action, Runnable otherwise) {
        ifPresent(action);
        if (!present) otherwise.run();
    }

    public IntStream stream() { return IntStream.of(value); }
}
