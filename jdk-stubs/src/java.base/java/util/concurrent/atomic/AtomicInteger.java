package java.util.concurrent.atomic;

import hb.Atomic;
import hb.Engine;
import hb.Mode;
import hb.PerCall;
import hb.Variable;
import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** Also a spin lock: swapping 0 for 1 takes a permit, and every write of 0 frees it. */
public class AtomicInteger extends Number implements Serializable, Variable {
    private volatile int value;

    public AtomicInteger() {}
    @PerCall public AtomicInteger(int initial) { value = initial; }

    @PerCall public final int get() { return value; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final int getAcquire() { return value; }
    @PerCall @Mode(Mode.OPAQUE) public final int getOpaque() { return value; }
    @PerCall @Mode(Mode.PLAIN) public final int getPlain() { return value; }

    @PerCall
    public final void set(int next) {
        value = next;
        if (next == 0) Engine.unlock(this, Engine.PERMIT);
    }

    @PerCall @Mode(Mode.RELEASE_ACQUIRE)
    public final void setRelease(int next) {
        value = next;
        if (next == 0) Engine.unlock(this, Engine.PERMIT);
    }

    @PerCall @Mode(Mode.OPAQUE)
    public final void setOpaque(int next) {
        value = next;
        if (next == 0) hb.Permits.distrust(this);
    }

    @PerCall @Mode(Mode.PLAIN)
    public final void setPlain(int next) {
        value = next;
        if (next == 0) hb.Permits.distrust(this);
    }

    @PerCall public final void lazySet(int next) { setRelease(next); }

    @PerCall
    public final boolean compareAndSet(int expected, int next) {
        if (!swapIf(expected, next)) return false;
        swapped(expected, next);
        return true;
    }

    @PerCall
    public final int compareAndExchange(int expected, int next) {
        int witness = exchange(expected, next);
        if (witness == expected) swapped(witness, next);
        return witness;
    }

    @PerCall
    public final int compareAndExchangeAcquire(int expected, int next) {
        int witness = exchangeOpaque(expected, next);
        if (witness == expected && next == 0) hb.Permits.distrust(this);
        if (witness == expected) takeIfSet(witness, next);
        return witness;
    }

    @PerCall
    public final int compareAndExchangeRelease(int expected, int next) {
        int witness = exchangeOpaque(expected, next);
        if (witness == expected && next == 0) Engine.unlock(this, Engine.PERMIT);
        return witness;
    }

    @PerCall
    public final boolean weakCompareAndSetPlain(int expected, int next) {
        if (Engine.anyBoolean() || exchangeOpaque(expected, next) != expected) return false;
        if (next == 0) hb.Permits.distrust(this);
        return true;
    }

    @PerCall
    public final int getAndSet(int next) {
        int witness = swap(next);
        swapped(witness, next);
        return witness;
    }

    @PerCall
    public final boolean weakCompareAndSet(int expected, int next) {
        return weakCompareAndSetPlain(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetVolatile(int expected, int next) {
        return Engine.anyBoolean() && compareAndSet(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetAcquire(int expected, int next) {
        return Engine.anyBoolean() && compareAndExchangeAcquire(expected, next) == expected;
    }

    @PerCall
    public final boolean weakCompareAndSetRelease(int expected, int next) {
        return Engine.anyBoolean() && compareAndExchangeRelease(expected, next) == expected;
    }

    @PerCall
    public final int getAndAdd(int delta) {
        int previous = add(delta);
        if (previous + delta == 0) Engine.unlock(this, Engine.PERMIT);
        return previous;
    }

    @PerCall public final int addAndGet(int delta) { return getAndAdd(delta) + delta; }
    @PerCall public final int getAndIncrement() { return getAndAdd(1); }
    @PerCall public final int getAndDecrement() { return getAndAdd(-1); }
    @PerCall public final int incrementAndGet() { return getAndAdd(1) + 1; }
    @PerCall public final int decrementAndGet() { return getAndAdd(-1) - 1; }

    @PerCall
    public final int getAndUpdate(IntUnaryOperator function) {
        while (true) {
            int previous = get(), next = function.applyAsInt(previous);
            if (compareAndSet(previous, next)) return previous;
        }
    }

    @PerCall
    public final int updateAndGet(IntUnaryOperator function) {
        while (true) {
            int previous = get(), next = function.applyAsInt(previous);
            if (compareAndSet(previous, next)) return next;
        }
    }

    @PerCall
    public final int getAndAccumulate(int operand, IntBinaryOperator function) {
        while (true) {
            int previous = get(), next = function.applyAsInt(previous, operand);
            if (compareAndSet(previous, next)) return previous;
        }
    }

    @PerCall
    public final int accumulateAndGet(int operand, IntBinaryOperator function) {
        while (true) {
            int previous = get(), next = function.applyAsInt(previous, operand);
            if (compareAndSet(previous, next)) return next;
        }
    }

    @PerCall public int intValue() { return get(); }
    @PerCall public long longValue() { return get(); }
    @PerCall public float floatValue() { return get(); }
    @PerCall public double doubleValue() { return get(); }
    public String toString() { return Engine.anyString(); }

    @PerCall @Atomic
    private boolean swapIf(int expected, int next) {
        if (value != expected) return false;
        value = next;
        return true;
    }

    @PerCall @Atomic
    private int exchange(int expected, int next) {
        int witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    /** For the forms that only acquire or only release, since no mode is that weak and still orders. */
    @PerCall @Atomic @Mode(Mode.OPAQUE)
    private int exchangeOpaque(int expected, int next) {
        int witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    @PerCall @Atomic
    private int swap(int next) {
        int previous = value;
        value = next;
        return previous;
    }

    @PerCall @Atomic
    private int add(int delta) {
        int previous = value;
        value = previous + delta;
        return previous;
    }

    @PerCall
    private void swapped(int witness, int next) {
        if (next == 0) Engine.unlock(this, Engine.PERMIT);
        else takeIfSet(witness, next);
    }

    @PerCall
    private void takeIfSet(int witness, int next) {
        if (witness == 0 && next == 1) Engine.lockNoWait(this, Engine.PERMIT);
    }
}
