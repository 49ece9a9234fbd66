package java.util.concurrent.atomic;

import hb.Atomic;
import hb.Engine;
import hb.Mode;
import hb.PerCall;
import hb.Takes;
import hb.Variable;
import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

public class AtomicReference<V> implements Serializable, Variable {
    private volatile V value;

    public AtomicReference() {}
    @PerCall public AtomicReference(V initial) { value = initial; }

    @PerCall public final V get() { return value; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final V getAcquire() { return value; }
    @PerCall @Mode(Mode.OPAQUE) public final V getOpaque() { return value; }
    @PerCall @Mode(Mode.PLAIN) public final V getPlain() { return value; }

    @PerCall public final void set(V next) { value = next; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final void setRelease(V next) { value = next; }
    @PerCall @Mode(Mode.OPAQUE) public final void setOpaque(V next) { value = next; }
    @PerCall @Mode(Mode.PLAIN) public final void setPlain(V next) { value = next; }
    @PerCall public final void lazySet(V next) { setRelease(next); }

    @PerCall public final boolean compareAndSet(V expected, V next) { return swapIf(expected, next); }
    @PerCall public final V compareAndExchange(V expected, V next) { return exchange(expected, next); }
    @PerCall public final V compareAndExchangeAcquire(V expected, V next) { return exchangeOpaque(expected, next); }
    @PerCall public final V compareAndExchangeRelease(V expected, V next) { return exchangeOpaque(expected, next); }

    @PerCall
    public final boolean weakCompareAndSetPlain(V expected, V next) {
        return Engine.anyBoolean() && exchangeOpaque(expected, next) == expected;
    }

    @PerCall public final V getAndSet(V next) { return swap(next); }

    @PerCall
    public final boolean weakCompareAndSet(V expected, V next) {
        return weakCompareAndSetPlain(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetVolatile(V expected, V next) {
        return Engine.anyBoolean() && compareAndSet(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetAcquire(V expected, V next) {
        return Engine.anyBoolean() && compareAndExchangeAcquire(expected, next) == expected;
    }

    @PerCall
    public final boolean weakCompareAndSetRelease(V expected, V next) {
        return Engine.anyBoolean() && compareAndExchangeRelease(expected, next) == expected;
    }

    @PerCall
    public final V getAndUpdate(UnaryOperator<V> function) {
        while (true) {
            V previous = get(), next = function.apply(previous);
            if (compareAndSet(previous, next)) return previous;
        }
    }

    @PerCall
    public final V updateAndGet(UnaryOperator<V> function) {
        while (true) {
            V previous = get(), next = function.apply(previous);
            if (compareAndSet(previous, next)) return next;
        }
    }

    @PerCall
    public final V getAndAccumulate(V operand, BinaryOperator<V> function) {
        while (true) {
            V previous = get(), next = function.apply(previous, operand);
            if (compareAndSet(previous, next)) return previous;
        }
    }

    @PerCall
    public final V accumulateAndGet(V operand, BinaryOperator<V> function) {
        while (true) {
            V previous = get(), next = function.apply(previous, operand);
            if (compareAndSet(previous, next)) return next;
        }
    }

    @PerCall public String toString() { return String.valueOf(value); }

    @PerCall @Atomic
    private boolean swapIf(V expected, V next) {
        if (value != expected) return false;
        value = next;
        return true;
    }

    @PerCall @Atomic
    private V exchange(V expected, V next) {
        V witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    /** For the forms that only acquire or only release, since no mode is that weak and still orders. */
    @PerCall @Atomic @Mode(Mode.OPAQUE)
    private V exchangeOpaque(V expected, V next) {
        V witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    @PerCall @Atomic @Takes
    private V swap(V next) {
        V previous = value;
        value = next;
        return previous;
    }
}
