package java.util.concurrent.atomic;

import hb.Atomic;
import hb.Engine;
import hb.Mode;
import hb.Operations;
import hb.PerCall;
import hb.Summary;
import hb.Variable;
import java.io.Serializable;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** One summary slot stands for all elements. */
@Operations(keyed = true)
public class AtomicLongArray implements Serializable, Variable {
    private final int length;
    @Summary private volatile long value;

    public AtomicLongArray(int length) {
        if (length < 0) throw new NegativeArraySizeException();
        this.length = length;
        value = 0;
    }

    public AtomicLongArray(long[] initial) {
        length = initial.length;
        for (long element : initial) value = element;
    }

    @PerCall public final long get(int index) { return check(index).value; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final long getAcquire(int index) { return check(index).value; }
    @PerCall @Mode(Mode.OPAQUE) public final long getOpaque(int index) { return check(index).value; }
    @PerCall @Mode(Mode.PLAIN) public final long getPlain(int index) { return check(index).value; }

    @PerCall public final void set(int index, long next) { check(index).value = next; }

    @PerCall @Mode(Mode.RELEASE_ACQUIRE)
    public final void setRelease(int index, long next) {
        check(index).value = next;
    }

    @PerCall @Mode(Mode.OPAQUE) public final void setOpaque(int index, long next) { check(index).value = next; }
    @PerCall @Mode(Mode.PLAIN) public final void setPlain(int index, long next) { check(index).value = next; }
    @PerCall public final void lazySet(int index, long next) { setRelease(index, next); }

    @PerCall
    public final boolean compareAndSet(int index, long expected, long next) {
        return check(index).swapIf(expected, next);
    }

    @PerCall
    public final long compareAndExchange(int index, long expected, long next) {
        return check(index).exchange(expected, next);
    }

    @PerCall
    public final long compareAndExchangeAcquire(int index, long expected, long next) {
        return check(index).exchangeOpaque(expected, next);
    }

    @PerCall
    public final long compareAndExchangeRelease(int index, long expected, long next) {
        return check(index).exchangeOpaque(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetPlain(int index, long expected, long next) {
        return Engine.anyBoolean() && check(index).exchangeOpaque(expected, next) == expected;
    }

    @PerCall public final long getAndSet(int index, long next) { return check(index).swap(next); }

    @PerCall
    public final boolean weakCompareAndSet(int index, long expected, long next) {
        return weakCompareAndSetPlain(index, expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetVolatile(int index, long expected, long next) {
        return Engine.anyBoolean() && compareAndSet(index, expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetAcquire(int index, long expected, long next) {
        return Engine.anyBoolean() && compareAndExchangeAcquire(index, expected, next) == expected;
    }

    @PerCall
    public final boolean weakCompareAndSetRelease(int index, long expected, long next) {
        return Engine.anyBoolean() && compareAndExchangeRelease(index, expected, next) == expected;
    }

    @PerCall public final long getAndAdd(int index, long delta) { return check(index).add(delta); }
    @PerCall public final long addAndGet(int index, long delta) { return getAndAdd(index, delta) + delta; }
    @PerCall public final long getAndIncrement(int index) { return getAndAdd(index, 1); }
    @PerCall public final long getAndDecrement(int index) { return getAndAdd(index, -1); }
    @PerCall public final long incrementAndGet(int index) { return getAndAdd(index, 1) + 1; }
    @PerCall public final long decrementAndGet(int index) { return getAndAdd(index, -1) - 1; }

    @PerCall
    public final long getAndUpdate(int index, LongUnaryOperator function) {
        while (true) {
            long previous = get(index), next = function.applyAsLong(previous);
            if (compareAndSet(index, previous, next)) return previous;
        }
    }

    @PerCall
    public final long updateAndGet(int index, LongUnaryOperator function) {
        while (true) {
            long previous = get(index), next = function.applyAsLong(previous);
            if (compareAndSet(index, previous, next)) return next;
        }
    }

    @PerCall
    public final long getAndAccumulate(int index, long operand, LongBinaryOperator function) {
        while (true) {
            long previous = get(index), next = function.applyAsLong(previous, operand);
            if (compareAndSet(index, previous, next)) return previous;
        }
    }

    @PerCall
    public final long accumulateAndGet(int index, long operand, LongBinaryOperator function) {
        while (true) {
            long previous = get(index), next = function.applyAsLong(previous, operand);
            if (compareAndSet(index, previous, next)) return next;
        }
    }

    public String toString() { return Engine.anyString(); }
    public final int length() { return length; }

    @PerCall
    private AtomicLongArray check(int index) {
        if (index < 0 || index >= length) throw new ArrayIndexOutOfBoundsException();
        return this;
    }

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
