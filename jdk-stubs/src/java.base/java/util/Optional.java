package java.util;

import static hb.Engine.anyString;

import hb.PerCall;
import hb.collection.Failures;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

public final class Optional<T> {
    private final T value;

    private Optional(T value) { this.value = value; }

    public static <T> Optional<T> empty() { return new Optional<>(null); }

    public static <T> Optional<T> ofNullable(T value) { return new Optional<>(value); }

    public static <T> Optional<T> of(T value) {
        if (value == null) throw Failures.NULL;
        return new Optional<>(value);
    }

    public boolean isPresent() { return value != null; }

    public boolean isEmpty() { return value == null; }

    public T get() {
        T held = value;
        if (held == null) throw Failures.NO_ELEMENT;
        return held;
    }

    public T orElseThrow() { return get(); }

    @PerCall
    public <X extends Throwable> T orElseThrow(Supplier<? extends X> failure) throws X {
        T held = value;
        if (held == null) throw failure.get();
        return held;
    }

    @PerCall
    public T orElse(T fallback) {
        T held = value;
        return held == null ? fallback : held;
    }

    @PerCall
    public T orElseGet(Supplier<? extends T> fallback) {
        T held = value;
        return held == null ? fallback.get() : held;
    }

    @PerCall
    public Optional<T> or(Supplier<? extends Optional<? extends T>> fallback) {
        return value == null ? (Optional<T>) Objects.requireNonNull(fallback.get()) : this;
    }

    @PerCall
    public void ifPresent(Consumer<? super T> action) {
        T held = value;
        if (held != null) action.accept(held);
    }

    @PerCall
    public void ifPresentOrElse(Consumer<? super T> action, Runnable otherwise) {
        T held = value;
        if (held != null) {
            action.accept(held);
        } else {
            otherwise.run();
        }
    }

    @PerCall
    public Optional<T> filter(Predicate<? super T> filter) {
        T held = value;
        return new Optional<>(held != null && filter.test(held) ? held : null);
    }

    @PerCall
    public <U> Optional<U> map(Function<? super T, ? extends U> function) {
        T held = value;
        return new Optional<>(held == null ? null : function.apply(held));
    }

    @PerCall
    public <U> Optional<U> flatMap(Function<? super T, ? extends Optional<? extends U>> function) {
        T held = value;
        return new Optional<>(held == null ? null : ((Optional<U>) function.apply(held)).value);
    }

    public Stream<T> stream() { return Stream.ofNullable(value); }

    public boolean equals(Object other) {
        return other instanceof Optional<?> optional && Objects.equals(value, optional.value);
    }

    public int hashCode() { return Objects.hashCode(value); }

    public String toString() {
        Objects.toString(value);
        return anyString();
    }
}
