package java.util;

import static hb.Engine.anyBoolean;

import hb.Operations;
import hb.PerCall;
import hb.collection.Failures;
import hb.collection.FrozenMap;
import hb.collection.Orders;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

@Operations(
        keyed = true,
        measures = {"size", "isEmpty", "mappingCount"},
        finds = "containsKey",
        gets = {"get", "getOrDefault", "getProperty", "firstEntry", "lastEntry"},
        demands = {"firstKey", "lastKey"},
        polls = {"remove(Ljava/lang/Object;)", "poll*"},
        drops = {"remove", "clear"},
        sets = {"put", "setProperty", "replace(Ljava/lang/Object;Ljava/lang/Object;)"},
        checks = {"putIfAbsent", "putAll", "replace*", "compute*", "merge"})
public interface Map<K, V> {
    int size();
    boolean isEmpty();
    boolean containsKey(Object key);
    boolean containsValue(Object value);
    V get(Object key);
    V put(K key, V value);
    void putAll(Map<? extends K, ? extends V> source);
    V remove(Object key);
    void clear();
    Set<K> keySet();
    Collection<V> values();
    Set<Entry<K, V>> entrySet();

    interface Entry<K, V> {
        K getKey();
        V getValue();
        V setValue(V value);

        static <K, V> Entry<K, V> copyOf(Entry<? extends K, ? extends V> entry) {
            return entry(entry.getKey(), entry.getValue());
        }

        static <K, V> Comparator<Entry<K, V>> comparingByKey() { return new Orders.ByKey<>(Entry::getKey, null); }

        static <K, V> Comparator<Entry<K, V>> comparingByValue() { return new Orders.ByKey<>(Entry::getValue, null); }

        static <K, V> Comparator<Entry<K, V>> comparingByKey(Comparator<? super K> order) {
            return new Orders.ByKey<>(Entry::getKey, order);
        }

        static <K, V> Comparator<Entry<K, V>> comparingByValue(Comparator<? super V> order) {
            return new Orders.ByKey<>(Entry::getValue, order);
        }
    }

    /** The comparison that equals makes of two maps. */
    default boolean hb$sameEntries(Map<?, ?> other) {
        if (other.size() != size()) return false;
        try {
            for (Entry<K, V> entry : entrySet()) {
                V value = entry.getValue();
                if (!Objects.equals(value, other.get(entry.getKey()))) return false;
                if (value == null) other.containsKey(entry.getKey());
            }
            return anyBoolean();
        } catch (ClassCastException | NullPointerException incomparable) {
            return false;
        }
    }

    @PerCall
    default V getOrDefault(Object key, V fallback) {
        V value = get(key);
        return value != null || containsKey(key) ? value : fallback;
    }

    @PerCall
    default void forEach(BiConsumer<? super K, ? super V> action) {
        for (Entry<K, V> entry : entrySet()) action.accept(entry.getKey(), entry.getValue());
    }

    @PerCall
    default void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        for (Entry<K, V> entry : entrySet()) entry.setValue(function.apply(entry.getKey(), entry.getValue()));
    }

    default V putIfAbsent(K key, V value) {
        V old = get(key);
        return old == null ? put(key, value) : old;
    }

    default boolean remove(Object key, Object value) {
        if (!hb$maps(key, value)) return false;
        remove(key);
        return true;
    }

    default boolean replace(K key, V expected, V value) {
        if (!hb$maps(key, expected)) return false;
        put(key, value);
        return true;
    }

    private boolean hb$maps(Object key, Object value) {
        V stored = get(key);
        return Objects.equals(stored, value) && (stored != null || containsKey(key));
    }

    default V replace(K key, V value) { return get(key) != null || containsKey(key) ? put(key, value) : null; }

    @PerCall
    default V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        V old = get(key);
        if (old != null) return old;
        V value = function.apply(key);
        if (value != null) put(key, value);
        return value;
    }

    @PerCall
    default V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        V old = get(key);
        return old == null ? null : hb$putOrRemove(key, function.apply(key, old));
    }

    @PerCall
    default V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        V old = get(key);
        V value = function.apply(key, old);
        return value == null && old == null && !containsKey(key) ? null : hb$putOrRemove(key, value);
    }

    @PerCall
    default V merge(K key, V given, BiFunction<? super V, ? super V, ? extends V> function) {
        if (given == null) throw Failures.NULL;
        V old = get(key);
        return hb$putOrRemove(key, old == null ? given : function.apply(old, given));
    }

    private V hb$putOrRemove(K key, V value) {
        if (value == null) {
            remove(key);
        } else {
            put(key, value);
        }
        return value;
    }

    static <K, V> Entry<K, V> entry(K key, V value) {
        if (key == null || value == null) throw Failures.NULL;
        return new AbstractMap.SimpleImmutableEntry<>(key, value);
    }

    static <K, V> Map<K, V> ofEntries(Entry<? extends K, ? extends V>... entries) {
        FrozenMap<K, V> all = new FrozenMap<>();
        for (Entry<? extends K, ? extends V> entry : entries) all.with(entry.getKey(), entry.getValue());
        return all;
    }

    static <K, V> Map<K, V> copyOf(Map<? extends K, ? extends V> source) {
        FrozenMap<K, V> copy = new FrozenMap<>();
        while (anyBoolean()) {
            Entry<? extends K, ? extends V> entry = source.entrySet().hb$element();
            copy.with(entry.getKey(), entry.getValue());
        }
        return copy;
    }

    static <K, V> Map<K, V> of() { return new FrozenMap<>(); }

    static <K, V> Map<K, V> of(K k0, V v0) {
        return new FrozenMap<K, V>().with(k0, v0);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2, K k3, V v3) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2).with(k3, v3);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2).with(k3, v3).with(k4, v4);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2).with(k3, v3).with(k4, v4).with(k5, v5);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5,
            K k6, V v6) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2).with(k3, v3).with(k4, v4).with(k5, v5)
                .with(k6, v6);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5,
            K k6, V v6, K k7, V v7) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2).with(k3, v3).with(k4, v4).with(k5, v5)
                .with(k6, v6).with(k7, v7);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5,
            K k6, V v6, K k7, V v7, K k8, V v8) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2).with(k3, v3).with(k4, v4).with(k5, v5)
                .with(k6, v6).with(k7, v7).with(k8, v8);
    }

    static <K, V> Map<K, V> of(K k0, V v0, K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5,
            K k6, V v6, K k7, V v7, K k8, V v8, K k9, V v9) {
        return new FrozenMap<K, V>().with(k0, v0).with(k1, v1).with(k2, v2).with(k3, v3).with(k4, v4).with(k5, v5)
                .with(k6, v6).with(k7, v7).with(k8, v8).with(k9, v9);
    }
}
