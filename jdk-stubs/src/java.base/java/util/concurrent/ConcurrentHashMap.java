package java.util.concurrent;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyLong;

import hb.Blocking;
import hb.Lends;
import hb.PerCall;
import hb.collection.Bag;
import hb.collection.ConcurrentTable;
import hb.collection.Cursor;
import hb.collection.Failures;
import hb.collection.TableView;
import hb.stream.Reductions;
import java.io.Serializable;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The callbacks of compute and merge exclude each other only for one key, so the model gives them no lock. Each takes
 * the old value out for as long as it runs, and puts it back if it throws.
 */
public class ConcurrentHashMap<K, V> extends ConcurrentTable<K, V> implements ConcurrentMap<K, V>, Serializable {
    public ConcurrentHashMap() {}

    public ConcurrentHashMap(int capacity) { this(capacity, 1, 1); }

    public ConcurrentHashMap(int capacity, float loadFactor) { this(capacity, loadFactor, 1); }

    public ConcurrentHashMap(int capacity, float loadFactor, int writers) {
        if (capacity < 0 || !(loadFactor > 0) || writers <= 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public ConcurrentHashMap(Map<? extends K, ? extends V> source) { putAll(source); }

    public static <K> KeySetView<K, Boolean> newKeySet() { return new KeySetView<>(new ConcurrentHashMap<>(), true); }

    public static <K> KeySetView<K, Boolean> newKeySet(int capacity) {
        return new KeySetView<>(new ConcurrentHashMap<>(capacity), true);
    }

    protected Object hb$stripes() { return this; }

    public void hb$write() { Blocking.holdStripe(this); }

    public void hb$store(K key, V value) {
        Blocking.holdStripe(this);
        super.hb$store(key, value);
    }

    public void hb$update(K key, V value) {
        // A callback that changes the map may be refused.
        if (anyBoolean()) throw Failures.ILLEGAL_STATE;
        if (value != null) hb$store(key, value);
    }

    @PerCall
    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        V old = hb$findAndTake(key);
        return old == null ? null : remap(key, old, function, key, old);
    }

    @PerCall
    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        V old = hb$findAndTake(key);
        return remap(key, old, function, key, old);
    }

    @PerCall
    public V merge(K key, V given, BiFunction<? super V, ? super V, ? extends V> function) {
        if (given == null) throw Failures.NULL;
        V old = hb$findAndTake(key);
        if (old != null) return remap(key, old, function, old, given);
        hb$update(key, given);
        return given;
    }

    @PerCall @Lends
    private <A, B> V remap(K key, V old, BiFunction<? super A, ? super B, ? extends V> function, A first, B second) {
        V value;
        try {
            value = function.apply(first, second);
        } catch (Throwable thrown) {
            if (old != null) hb$store(key, old);
            throw thrown;
        }
        hb$update(key, value);
        return value;
    }

    public KeySetView<K, V> keySet() { return new KeySetView<>(this, null); }

    public KeySetView<K, V> keySet(V mapped) { return new KeySetView<>(this, Objects.requireNonNull(mapped)); }

    public long mappingCount() { return anyLong() & Long.MAX_VALUE; }

    public boolean contains(Object value) { return containsValue(value); }

    public Enumeration<K> keys() { return new Cursor<>(keySet()); }

    public Enumeration<V> elements() { return new Cursor<>((Bag<V>) values()); }

    @PerCall
    public void forEach(long threshold, BiConsumer<? super K, ? super V> action) {
        bulk(entrySet(), threshold).forEach(entry -> action.accept(entry.getKey(), entry.getValue()));
    }

    @PerCall
    public void forEachKey(long threshold, Consumer<? super K> action) { bulk(keySet(), threshold).forEach(action); }

    @PerCall
    public void forEachValue(long threshold, Consumer<? super V> action) { bulk(values(), threshold).forEach(action); }

    @PerCall
    public void forEachEntry(long threshold, Consumer<? super Entry<K, V>> action) {
        bulk(entrySet(), threshold).forEach(action);
    }

    @PerCall
    public <U> U search(long threshold, BiFunction<? super K, ? super V, ? extends U> function) {
        return searchEntries(threshold, entry -> function.apply(entry.getKey(), entry.getValue()));
    }

    @PerCall
    public <U> U searchKeys(long threshold, Function<K, U> function) {
        return fold(keySet(), threshold, function, null);
    }

    @PerCall
    public <U> U searchValues(long threshold, Function<V, U> function) {
        return fold(values(), threshold, function, null);
    }

    @PerCall
    public <U> U searchEntries(long threshold, Function<Entry<K, V>, U> function) {
        return fold(entrySet(), threshold, function, null);
    }

    @PerCall
    public <U> U reduce(long threshold, BiFunction<K, V, U> function, BiFunction<U, U, U> reducer) {
        return fold(entrySet(), threshold, entry -> function.apply(entry.getKey(), entry.getValue()), reducer);
    }

    @PerCall
    public K reduceKeys(long threshold, BiFunction<K, K, K> reducer) {
        return fold(keySet(), threshold, Function.identity(), reducer);
    }

    @PerCall
    public V reduceValues(long threshold, BiFunction<V, V, V> reducer) {
        return fold(values(), threshold, Function.identity(), reducer);
    }

    @PerCall
    public <U> void forEachKey(long threshold, Function<K, U> function, Consumer<U> action) {
        results(keySet(), threshold, function).forEach(action);
    }

    @PerCall
    public <U> void forEachValue(long threshold, Function<V, U> function, Consumer<U> action) {
        results(values(), threshold, function).forEach(action);
    }

    @PerCall
    public <U> void forEachEntry(long threshold, Function<Entry<K, V>, U> function, Consumer<U> action) {
        results(entrySet(), threshold, function).forEach(action);
    }

    @PerCall
    public <U> void forEach(long threshold, BiFunction<K, V, U> function, Consumer<U> action) {
        forEachEntry(threshold, entry -> function.apply(entry.getKey(), entry.getValue()), action);
    }

    @PerCall
    public Entry<K, V> reduceEntries(long threshold, BiFunction<Entry<K, V>, Entry<K, V>, Entry<K, V>> reducer) {
        return fold(entrySet(), threshold, Function.identity(), reducer);
    }

    @PerCall
    public <U> U reduceKeys(long threshold, Function<K, U> function, BiFunction<U, U, U> reducer) {
        return fold(keySet(), threshold, function, reducer);
    }

    @PerCall
    public <U> U reduceValues(long threshold, Function<V, U> function, BiFunction<U, U, U> reducer) {
        return fold(values(), threshold, function, reducer);
    }

    @PerCall
    public <U> U reduceEntries(long threshold, Function<Entry<K, V>, U> function, BiFunction<U, U, U> reducer) {
        return fold(entrySet(), threshold, function, reducer);
    }

    @PerCall
    public int reduceKeysToInt(
            long threshold, ToIntFunction<K> function, int basis, IntBinaryOperator reducer) {
        return bulk(keySet(), threshold).mapToInt(function).reduce(basis, reducer);
    }

    @PerCall
    public int reduceValuesToInt(
            long threshold, ToIntFunction<V> function, int basis, IntBinaryOperator reducer) {
        return bulk(values(), threshold).mapToInt(function).reduce(basis, reducer);
    }

    @PerCall
    public int reduceEntriesToInt(
            long threshold, ToIntFunction<Entry<K, V>> function, int basis, IntBinaryOperator reducer) {
        return bulk(entrySet(), threshold).mapToInt(function).reduce(basis, reducer);
    }

    @PerCall
    public int reduceToInt(long threshold, ToIntBiFunction<K, V> function, int basis, IntBinaryOperator reducer) {
        return reduceEntriesToInt(threshold, it -> function.applyAsInt(it.getKey(), it.getValue()), basis, reducer);
    }

    @PerCall
    public long reduceKeysToLong(
            long threshold, ToLongFunction<K> function, long basis, LongBinaryOperator reducer) {
        return bulk(keySet(), threshold).mapToLong(function).reduce(basis, reducer);
    }

    @PerCall
    public long reduceValuesToLong(
            long threshold, ToLongFunction<V> function, long basis, LongBinaryOperator reducer) {
        return bulk(values(), threshold).mapToLong(function).reduce(basis, reducer);
    }

    @PerCall
    public long reduceEntriesToLong(
            long threshold, ToLongFunction<Entry<K, V>> function, long basis, LongBinaryOperator reducer) {
        return bulk(entrySet(), threshold).mapToLong(function).reduce(basis, reducer);
    }

    @PerCall
    public long reduceToLong(long threshold, ToLongBiFunction<K, V> function, long basis, LongBinaryOperator reducer) {
        return reduceEntriesToLong(threshold, it -> function.applyAsLong(it.getKey(), it.getValue()), basis, reducer);
    }

    @PerCall
    public double reduceKeysToDouble(
            long threshold, ToDoubleFunction<K> function, double basis, DoubleBinaryOperator reducer) {
        return bulk(keySet(), threshold).mapToDouble(function).reduce(basis, reducer);
    }

    @PerCall
    public double reduceValuesToDouble(
            long threshold, ToDoubleFunction<V> function, double basis, DoubleBinaryOperator reducer) {
        return bulk(values(), threshold).mapToDouble(function).reduce(basis, reducer);
    }

    @PerCall
    public double reduceEntriesToDouble(
            long threshold, ToDoubleFunction<Entry<K, V>> function, double basis, DoubleBinaryOperator reducer) {
        return bulk(entrySet(), threshold).mapToDouble(function).reduce(basis, reducer);
    }

    @PerCall
    public double reduceToDouble(long threshold, ToDoubleBiFunction<K, V> function, double basis, DoubleBinaryOperator reducer) {
        return reduceEntriesToDouble(threshold, it -> function.applyAsDouble(it.getKey(), it.getValue()), basis, reducer);
    }

    private static <E, U> Stream<U> results(Collection<E> view, long threshold, Function<E, U> function) {
        return bulk(view, threshold).map(function).filter(Objects::nonNull);
    }

    /** With no reducer, it gives any of the function's results. */
    private static <E, U> U fold(
            Collection<E> view, long threshold, Function<E, U> function, BiFunction<U, U, U> reducer) {
        return results(view, threshold, function).collect(reducer == null
                ? new Reductions.Choosing<U>(null)
                : new Reductions.Combining<U>(reducer::apply));
    }

    private static <E> Stream<E> bulk(Collection<E> view, long threshold) {
        return threshold == Long.MAX_VALUE ? view.stream() : view.parallelStream();
    }

    public static class KeySetView<K, V> extends TableView.KeySet<K, V> implements Serializable {
        private final V mapped;

        KeySetView(ConcurrentHashMap<K, V> owner, V mapped) {
            super(owner);
            this.mapped = mapped;
        }

        public void hb$add(K key) {
            if (mapped == null) throw Failures.UNSUPPORTED;
            owner.hb$search(key);
            owner.hb$store(key, mapped);
        }

        public V getMappedValue() { return mapped; }

        public ConcurrentHashMap<K, V> getMap() { return (ConcurrentHashMap<K, V>) owner; }
    }
}
