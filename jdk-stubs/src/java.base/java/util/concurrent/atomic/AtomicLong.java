package java.util.concurrent.atomic;

import hb.Atomic;
import hb.Engine;
import hb.Mode;
import hb.PerCall;
import hb.Variable;
import java.io.Serializable;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

public class AtomicLong extends Number implements Serializable, Variable {
    private volatile long value;

    public AtomicLong() {}
    @PerCall public AtomicLong(long initial) { value = initial; }

    @PerCall public final long get() { return value; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final long getAcquire() { return value; }
    @PerCall @Mode(Mode.OPAQUE) public final long getOpaque() { return value; }
    @PerCall @Mode(Mode.PLAIN) public final long getPlain() { return value; }

    @PerCall public final void set(long next) { value = next; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final void setRelease(long next) { value = next; }
    @PerCall @Mode(Mode.OPAQUE) public final void setOpaque(long next) { value = next; }
    @PerCall @Mode(Mode.PLAIN) public final void setPlain(long next) { value = next; }
    @PerCall public final void lazySet(long next) { setRelease(next); }

    @PerCall public final boolean compareAndSet(long expected, long next) { return swapIf(expected, next); }
    @PerCall public final long compareAndExchange(long expected, long next) { return exchange(expected, next); }

    @PerCall
    public final long compareAndExchangeAcquire(long expected, long next) {
        return exchangeOpaque(expected, next);
    }

    @PerCall
    public final long compareAndExchangeRelease(long expected, long next) {
        return exchangeOpaque(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetPlain(long expected, long next) {
        return Engine.anyBoolean() && exchangeOpaque(expected, next) == expected;
    }

    @PerCall public final long getAndSet(long next) { return swap(next); }

    @PerCall
    public final boolean weakCompareAndSet(long expected, long next) {
        return weakCompareAndSetPlain(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetVolatile(long expected, long next) {
        return Engine.anyBoolean() && compareAndSet(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetAcquire(long expected, long next) {
        return Engine.anyBoolean() && compareAndExchangeAcquire(expected, next) == expected;
    }

    @PerCall
    public final boolean weakCompareAndSetRelease(long expected, long next) {
        return Engine.anyBoolean() && compareAndExchangeRelease(expected, next) == expected;
    }

    @PerCall public final long getAndAdd(long delta) { return add(delta); }
    @PerCall public final long addAndGet(long delta) { return getAndAdd(delta) + delta; }
    @PerCall public final long getAndIncrement() { return getAndAdd(1); }
    @PerCall public final long getAndDecrement() { return getAndAdd(-1); }
    @PerCall public final long incrementAndGet() { return getAndAdd(1) + 1; }
    @PerCall public final long decrementAndGet() { return getAndAdd(-1) - 1; }

    @PerCall
    public final long getAndUpdate(LongUnaryOperator function) {
        while (true) {
            long previous = get(), next = function.applyAsLong(previous);
            if (compareAndSet(previous, next)) return previous;
        }
    }

    @PerCall
    public final long updateAndGet(LongUnaryOperator function) {
        while (true) {
            long previous = get(), next = function.applyAsLong(previous);
            if (compareAndSet(previous, next)) return next;
        }
    }

    @PerCall
    public final long getAndAccumulate(long operand, LongBinaryOperator function) {
        while (true) {
            long previous = get(), next = function.applyAsLong(previous, operand);
            if (compareAndSet(previous, next)) return previous;
        }
    }

    @PerCall
    public final long accumulateAndGet(long operand, LongBinaryOperator function) {
        while (true) {
            long previous = get(), next = function.applyAsLong(previous, operand);
            if (compareAndSet(previous, next)) return next;
        }
    }

    @PerCall public int intValue() { return (int) get(); }
    @PerCall public long longValue() { return get(); }
    @PerCall public float floatValue() { return get(); }
    @PerCall public double doubleValue() { return get(); }
    public String toString() { return Engine.anyString(); }

    @PerCall @Atomic
    private boolean swapIf(long expected, long next) {
        if (value != expected) return false;
        value = next;
        return true;
    }

    @PerCall @Atomic
    private long exchange(long expected, long next) {
        long witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    /** For the forms that only acquire or only release, since no mode is that weak and still orders. */
    @PerCall @Atomic @Mode(Mode.OPAQUE)
    private long exchangeOpaque(long expected, long next) {
        long witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    @PerCall @Atomic
    private long swap(long next) {
        long previous = value;
        value = next;
        return previous;
    }

    @PerCall @Atomic
    private long add(long delta) {
        long previous = value;
        value = previous + delta;
        return previous;
    }
}
