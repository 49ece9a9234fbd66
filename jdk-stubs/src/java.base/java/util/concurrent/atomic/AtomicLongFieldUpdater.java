package java.util.concurrent.atomic;

import hb.PerCall;
import hb.Reflect;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** The analyzer writes the abstract and native methods for each field. */
public abstract class AtomicLongFieldUpdater<T> {
    protected AtomicLongFieldUpdater() {}

    @SuppressWarnings("unchecked")
    public static <U> AtomicLongFieldUpdater<U> newUpdater(Class<U> owner, String name) {
        return Reflect.members(owner, name, AtomicLongFieldUpdater.class);
    }

    public abstract long get(T object);
    public abstract boolean compareAndSet(T object, long expected, long value);
    public native long getAndAdd(T object, long delta);

    @PerCall public long getAndIncrement(T object) { return getAndAdd(object, 1); }
    @PerCall public long getAndDecrement(T object) { return getAndAdd(object, -1); }
    @PerCall public long incrementAndGet(T object) { return getAndAdd(object, 1) + 1; }
    @PerCall public long decrementAndGet(T object) { return getAndAdd(object, -1) - 1; }
    @PerCall public long addAndGet(T object, long delta) { return getAndAdd(object, delta) + delta; }

    @PerCall
    public final long getAndUpdate(T object, LongUnaryOperator function) {
        while (true) {
            long before = get(object);
            long after = function.applyAsLong(before);
            if (compareAndSet(object, before, after)) return before;
        }
    }

    @PerCall
    public final long updateAndGet(T object, LongUnaryOperator function) {
        while (true) {
            long before = get(object);
            long after = function.applyAsLong(before);
            if (compareAndSet(object, before, after)) return after;
        }
    }

    @PerCall
    public final long getAndAccumulate(T object, long operand, LongBinaryOperator function) {
        while (true) {
            long before = get(object);
            long after = function.applyAsLong(before, operand);
            if (compareAndSet(object, before, after)) return before;
        }
    }

    @PerCall
    public final long accumulateAndGet(T object, long operand, LongBinaryOperator function) {
        while (true) {
            long before = get(object);
            long after = function.applyAsLong(before, operand);
            if (compareAndSet(object, before, after)) return after;
        }
    }
}
