package java.util.concurrent.atomic;

import hb.Atomic;
import hb.Engine;
import hb.Mode;
import hb.Operations;
import hb.PerCall;
import hb.Summary;
import hb.Variable;
import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** One summary slot stands for all elements. */
@Operations(keyed = true)
public class AtomicReferenceArray<E> implements Serializable, Variable {
    private final int length;
    @Summary private volatile E value;

    public AtomicReferenceArray(int length) {
        if (length < 0) throw new NegativeArraySizeException();
        this.length = length;
        value = null;
    }

    public AtomicReferenceArray(E[] initial) {
        length = initial.length;
        for (E element : initial) value = element;
    }

    @PerCall public final E get(int index) { return check(index).value; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final E getAcquire(int index) { return check(index).value; }
    @PerCall @Mode(Mode.OPAQUE) public final E getOpaque(int index) { return check(index).value; }
    @PerCall @Mode(Mode.PLAIN) public final E getPlain(int index) { return check(index).value; }

    @PerCall public final void set(int index, E next) { check(index).value = next; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final void setRelease(int index, E next) { check(index).value = next; }
    @PerCall @Mode(Mode.OPAQUE) public final void setOpaque(int index, E next) { check(index).value = next; }
    @PerCall @Mode(Mode.PLAIN) public final void setPlain(int index, E next) { check(index).value = next; }
    @PerCall public final void lazySet(int index, E next) { setRelease(index, next); }

    @PerCall
    public final boolean compareAndSet(int index, E expected, E next) {
        return check(index).swapIf(expected, next);
    }

    @PerCall
    public final E compareAndExchange(int index, E expected, E next) {
        return check(index).exchange(expected, next);
    }

    @PerCall
    public final E compareAndExchangeAcquire(int index, E expected, E next) {
        return check(index).exchangeOpaque(expected, next);
    }

    @PerCall
    public final E compareAndExchangeRelease(int index, E expected, E next) {
        return check(index).exchangeOpaque(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetPlain(int index, E expected, E next) {
        return Engine.anyBoolean() && check(index).exchangeOpaque(expected, next) == expected;
    }

    @PerCall public final E getAndSet(int index, E next) { return check(index).swap(next); }

    @PerCall
    public final boolean weakCompareAndSet(int index, E expected, E next) {
        return weakCompareAndSetPlain(index, expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetVolatile(int index, E expected, E next) {
        return Engine.anyBoolean() && compareAndSet(index, expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetAcquire(int index, E expected, E next) {
        return Engine.anyBoolean() && compareAndExchangeAcquire(index, expected, next) == expected;
    }

    @PerCall
    public final boolean weakCompareAndSetRelease(int index, E expected, E next) {
        return Engine.anyBoolean() && compareAndExchangeRelease(index, expected, next) == expected;
    }

    @PerCall
    public final E getAndUpdate(int index, UnaryOperator<E> function) {
        while (true) {
            E previous = get(index), next = function.apply(previous);
            if (compareAndSet(index, previous, next)) return previous;
        }
    }

    @PerCall
    public final E updateAndGet(int index, UnaryOperator<E> function) {
        while (true) {
            E previous = get(index), next = function.apply(previous);
            if (compareAndSet(index, previous, next)) return next;
        }
    }

    @PerCall
    public final E getAndAccumulate(int index, E operand, BinaryOperator<E> function) {
        while (true) {
            E previous = get(index), next = function.apply(previous, operand);
            if (compareAndSet(index, previous, next)) return previous;
        }
    }

    @PerCall
    public final E accumulateAndGet(int index, E operand, BinaryOperator<E> function) {
        while (true) {
            E previous = get(index), next = function.apply(previous, operand);
            if (compareAndSet(index, previous, next)) return next;
        }
    }

    @PerCall public String toString() { return Engine.anyBoolean() ? String.valueOf(value) : Engine.anyString(); }
    public final int length() { return length; }

    @PerCall
    private AtomicReferenceArray<E> check(int index) {
        if (index < 0 || index >= length) throw new ArrayIndexOutOfBoundsException();
        return this;
    }

    @PerCall @Atomic
    private boolean swapIf(E expected, E next) {
        if (value != expected) return false;
        value = next;
        return true;
    }

    @PerCall @Atomic
    private E exchange(E expected, E next) {
        E witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    /** For the forms that only acquire or only release, since no mode is that weak and still orders. */
    @PerCall @Atomic @Mode(Mode.OPAQUE)
    private E exchangeOpaque(E expected, E next) {
        E witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    @PerCall @Atomic
    private E swap(E next) {
        E previous = value;
        value = next;
        return previous;
    }
}
