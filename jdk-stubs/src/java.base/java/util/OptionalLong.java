package java.util;

import hb.collection.Failures;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

public final class OptionalLong {
    private final boolean present;
    private final long value;

    private OptionalLong(boolean present, long value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalLong empty() { return new OptionalLong(false, 0); }

    public static OptionalLong of(long value) { return new OptionalLong(true, value); }

    public boolean isPresent() { return present; }

    public boolean isEmpty() { return !present; }

    public long getAsLong() { return orElseThrow(); }

    public long orElse(long fallback) { return present ? value : fallback; }

    public long orElseGet(LongSupplier fallback) { return present ? value : fallback.getAsLong(); }

    public long orElseThrow() {
        if (!present) throw Failures.NO_ELEMENT;
        return value;
    }

    public <X extends Throwable> long orElseThrow(Supplier<? extends X> failure) throws X {
        if (!present) throw failure.get();
        return value;
    }

    public void ifPresent(LongConsumer action) {
        if (present) action.accept(value);
    }

    public void ifPresentOrElse(LongConsumer action, Runnable otherwise) {
        ifPresent(action);
        if (!present) otherwise.run();
    }

    public LongStream stream() { return LongStream.of(value); }
}
