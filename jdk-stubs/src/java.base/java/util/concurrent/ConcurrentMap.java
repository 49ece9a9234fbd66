package java.util.concurrent;

import hb.PerCall;
import hb.collection.Failures;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The defaults retry on the implementation's atomic methods, so a callback may run more than once. */
public interface ConcurrentMap<K, V> extends Map<K, V> {
    V putIfAbsent(K key, V value);
    boolean remove(Object key, Object value);
    boolean replace(K key, V expected, V value);
    V replace(K key, V value);

    @PerCall
    default V getOrDefault(Object key, V fallback) {
        V value = get(key);
        return value == null ? fallback : value;
    }

    @PerCall
    default void forEach(BiConsumer<? super K, ? super V> action) { Map.super.forEach(action); }

    @PerCall
    default void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        for (Entry<K, V> entry : entrySet()) computeIfPresent(entry.getKey(), function);
    }

    @PerCall
    default V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        V old = get(key);
        if (old != null) return old;
        V value = function.apply(key);
        V winner = value == null ? null : putIfAbsent(key, value);
        return winner == null ? value : winner;
    }

    @PerCall
    default V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        for (V old = get(key); old != null; old = get(key)) {
            V value = function.apply(key, old);
            if (hb$swap(key, old, value)) return value;
        }
        return null;
    }

    @PerCall
    default V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        while (true) {
            V old = get(key);
            V value = function.apply(key, old);
            if (hb$swap(key, old, value)) return value;
        }
    }

    @PerCall
    default V merge(K key, V given, BiFunction<? super V, ? super V, ? extends V> function) {
        if (given == null) throw Failures.NULL;
        while (true) {
            V old = get(key);
            V value = old == null ? given : function.apply(old, given);
            if (hb$swap(key, old, value)) return value;
        }
    }

    private boolean hb$swap(K key, V old, V value) {
        if (old == null) return value == null || putIfAbsent(key, value) == null;
        return value == null ? remove(key, old) : replace(key, old, value);
    }
}
