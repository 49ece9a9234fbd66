package java.util;

import static hb.Engine.anyBoolean;

import hb.PerCall;

/** In access order a look-up moves its entry, so it writes. */
public class LinkedHashMap<K, V> extends HashMap<K, V> implements SequencedMap<K, V> {
    private final boolean accessOrder;

    public LinkedHashMap() { accessOrder = false; }

    public LinkedHashMap(int capacity) { this(capacity, 1, false); }

    public LinkedHashMap(int capacity, float loadFactor) { this(capacity, loadFactor, false); }

    public LinkedHashMap(int capacity, float loadFactor, boolean accessOrder) {
        super(capacity, loadFactor);
        this.accessOrder = accessOrder;
    }

    public LinkedHashMap(Map<? extends K, ? extends V> source) {
        this();
        hb$fill(source);
    }

    public static <K, V> LinkedHashMap<K, V> newLinkedHashMap(int size) { return new LinkedHashMap<>(size); }

    public V get(Object key) {
        if (accessOrder) hb$write();
        return hb$find(key);
    }

    @PerCall
    public V getOrDefault(Object key, V fallback) {
        if (accessOrder) hb$write();
        return super.getOrDefault(key, fallback);
    }

    public void hb$store(K key, V value) {
        super.hb$store(key, value);
        if (anyBoolean()) removeEldestEntry(hb$entry());
    }

    protected boolean removeEldestEntry(Entry<K, V> eldest) { return false; }

    public V putFirst(K key, V value) { return put(key, value); }

    public V putLast(K key, V value) { return put(key, value); }

    public SequencedMap<K, V> reversed() { return hb$view(); }
}
