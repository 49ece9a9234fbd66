package java.util.concurrent.atomic;

import hb.PerCall;
import hb.Reflect;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The analyzer writes the abstract and native methods for each field. */
public abstract class AtomicReferenceFieldUpdater<T, V> {
    protected AtomicReferenceFieldUpdater() {}

    @SuppressWarnings("unchecked")
    public static <U, W> AtomicReferenceFieldUpdater<U, W> newUpdater(Class<U> owner, Class<W> type, String name) {
        return Reflect.members(owner, name, AtomicReferenceFieldUpdater.class);
    }

    public abstract V get(T object);
    public abstract boolean compareAndSet(T object, V expected, V value);

    @PerCall
    public final V getAndUpdate(T object, UnaryOperator<V> function) {
        while (true) {
            V before = get(object);
            V after = function.apply(before);
            if (compareAndSet(object, before, after)) return before;
        }
    }

    @PerCall
    public final V updateAndGet(T object, UnaryOperator<V> function) {
        while (true) {
            V before = get(object);
            V after = function.apply(before);
            if (compareAndSet(object, before, after)) return after;
        }
    }

    @PerCall
    public final V getAndAccumulate(T object, V operand, BinaryOperator<V> function) {
        while (true) {
            V before = get(object);
            V after = function.apply(before, operand);
            if (compareAndSet(object, before, after)) return before;
        }
    }

    @PerCall
    public final V accumulateAndGet(T object, V operand, BinaryOperator<V> function) {
        while (true) {
            V before = get(object);
            V after = function.apply(before, operand);
            if (compareAndSet(object, before, after)) return after;
        }
    }
}
