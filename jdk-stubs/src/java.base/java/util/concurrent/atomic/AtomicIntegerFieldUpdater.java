package java.util.concurrent.atomic;

import hb.PerCall;
import hb.Reflect;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** The analyzer writes the abstract and native methods for each field. */
public abstract class AtomicIntegerFieldUpdater<T> {
    protected AtomicIntegerFieldUpdater() {}

    @SuppressWarnings("unchecked")
    public static <U> AtomicIntegerFieldUpdater<U> newUpdater(Class<U> owner, String name) {
        return Reflect.members(owner, name, AtomicIntegerFieldUpdater.class);
    }

    public abstract int get(T object);
    public abstract boolean compareAndSet(T object, int expected, int value);
    public native int getAndAdd(T object, int delta);

    @PerCall public int getAndIncrement(T object) { return getAndAdd(object, 1); }
    @PerCall public int getAndDecrement(T object) { return getAndAdd(object, -1); }
    @PerCall public int incrementAndGet(T object) { return getAndAdd(object, 1) + 1; }
    @PerCall public int decrementAndGet(T object) { return getAndAdd(object, -1) - 1; }
    @PerCall public int addAndGet(T object, int delta) { return getAndAdd(object, delta) + delta; }

    @PerCall
    public final int getAndUpdate(T object, IntUnaryOperator function) {
        while (true) {
            int before = get(object);
            int after = function.applyAsInt(before);
            if (compareAndSet(object, before, after)) return before;
        }
    }

    @PerCall
    public final int updateAndGet(T object, IntUnaryOperator function) {
        while (true) {
            int before = get(object);
            int after = function.applyAsInt(before);
            if (compareAndSet(object, before, after)) return after;
        }
    }

    @PerCall
    public final int getAndAccumulate(T object, int operand, IntBinaryOperator function) {
        while (true) {
            int before = get(object);
            int after = function.applyAsInt(before, operand);
            if (compareAndSet(object, before, after)) return before;
        }
    }

    @PerCall
    public final int accumulateAndGet(T object, int operand, IntBinaryOperator function) {
        while (true) {
            int before = get(object);
            int after = function.applyAsInt(before, operand);
            if (compareAndSet(object, before, after)) return after;
        }
    }
}
