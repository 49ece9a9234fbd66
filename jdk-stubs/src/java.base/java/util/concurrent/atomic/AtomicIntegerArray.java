package java.util.concurrent.atomic;

import hb.Atomic;
import hb.Engine;
import hb.Mode;
import hb.Operations;
import hb.PerCall;
import hb.Summary;
import hb.Variable;
import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** One summary slot stands for all elements. */
@Operations(keyed = true)
public class AtomicIntegerArray implements Serializable, Variable {
    private final int length;
    @Summary private volatile int value;

    public AtomicIntegerArray(int length) {
        if (length < 0) throw new NegativeArraySizeException();
        this.length = length;
        value = 0;
    }

    public AtomicIntegerArray(int[] initial) {
        length = initial.length;
        for (int element : initial) value = element;
    }

    @PerCall public final int get(int index) { return check(index).value; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final int getAcquire(int index) { return check(index).value; }
    @PerCall @Mode(Mode.OPAQUE) public final int getOpaque(int index) { return check(index).value; }
    @PerCall @Mode(Mode.PLAIN) public final int getPlain(int index) { return check(index).value; }

    @PerCall public final void set(int index, int next) { check(index).value = next; }

    @PerCall @Mode(Mode.RELEASE_ACQUIRE)
    public final void setRelease(int index, int next) {
        check(index).value = next;
    }

    @PerCall @Mode(Mode.OPAQUE) public final void setOpaque(int index, int next) { check(index).value = next; }
    @PerCall @Mode(Mode.PLAIN) public final void setPlain(int index, int next) { check(index).value = next; }
    @PerCall public final void lazySet(int index, int next) { setRelease(index, next); }

    @PerCall
    public final boolean compareAndSet(int index, int expected, int next) {
        return check(index).swapIf(expected, next);
    }

    @PerCall
    public final int compareAndExchange(int index, int expected, int next) {
        return check(index).exchange(expected, next);
    }

    @PerCall
    public final int compareAndExchangeAcquire(int index, int expected, int next) {
        return check(index).exchangeOpaque(expected, next);
    }

    @PerCall
    public final int compareAndExchangeRelease(int index, int expected, int next) {
        return check(index).exchangeOpaque(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetPlain(int index, int expected, int next) {
        return Engine.anyBoolean() && check(index).exchangeOpaque(expected, next) == expected;
    }

    @PerCall public final int getAndSet(int index, int next) { return check(index).swap(next); }

    @PerCall
    public final boolean weakCompareAndSet(int index, int expected, int next) {
        return weakCompareAndSetPlain(index, expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetVolatile(int index, int expected, int next) {
        return Engine.anyBoolean() && compareAndSet(index, expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetAcquire(int index, int expected, int next) {
        return Engine.anyBoolean() && compareAndExchangeAcquire(index, expected, next) == expected;
    }

    @PerCall
    public final boolean weakCompareAndSetRelease(int index, int expected, int next) {
        return Engine.anyBoolean() && compareAndExchangeRelease(index, expected, next) == expected;
    }

    @PerCall public final int getAndAdd(int index, int delta) { return check(index).add(delta); }
    @PerCall public final int addAndGet(int index, int delta) { return getAndAdd(index, delta) + delta; }
    @PerCall public final int getAndIncrement(int index) { return getAndAdd(index, 1); }
    @PerCall public final int getAndDecrement(int index) { return getAndAdd(index, -1); }
    @PerCall public final int incrementAndGet(int index) { return getAndAdd(index, 1) + 1; }
    @PerCall public final int decrementAndGet(int index) { return getAndAdd(index, -1) - 1; }

    @PerCall
    public final int getAndUpdate(int index, IntUnaryOperator function) {
        while (true) {
            int previous = get(index), next = function.applyAsInt(previous);
            if (compareAndSet(index, previous, next)) return previous;
        }
    }

    @PerCall
    public final int updateAndGet(int index, IntUnaryOperator function) {
        while (true) {
            int previous = get(index), next = function.applyAsInt(previous);
            if (compareAndSet(index, previous, next)) return next;
        }
    }

    @PerCall
    public final int getAndAccumulate(int index, int operand, IntBinaryOperator function) {
        while (true) {
            int previous = get(index), next = function.applyAsInt(previous, operand);
            if (compareAndSet(index, previous, next)) return previous;
        }
    }

    @PerCall
    public final int accumulateAndGet(int index, int operand, IntBinaryOperator function) {
        while (true) {
            int previous = get(index), next = function.applyAsInt(previous, operand);
            if (compareAndSet(index, previous, next)) return next;
        }
    }

    public String toString() { return Engine.anyString(); }
    public final int length() { return length; }

    @PerCall
    private AtomicIntegerArray check(int index) {
        if (index < 0 || index >= length) throw new ArrayIndexOutOfBoundsException();
        return this;
    }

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
}
