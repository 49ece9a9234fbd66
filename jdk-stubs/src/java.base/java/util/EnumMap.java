package java.util;

import static hb.Engine.anyBoolean;

import hb.collection.Failures;
import hb.collection.PlainTable;
import java.io.Serializable;

public class EnumMap<K extends Enum<K>, V> extends PlainTable<K, V> implements Cloneable, Serializable {
    public EnumMap(Class<K> type) {
        type.getEnumConstants();
    }

    public EnumMap(EnumMap<K, ? extends V> source) { hb$fill(source); }

    public EnumMap(Map<K, ? extends V> source) {
        if (source.isEmpty() && anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
        hb$fill(source);
    }

    public void hb$search(Object key) { hb$read(); }

    public V put(K key, V value) {
        if (key == null) throw Failures.NULL;
        return super.put(key, value);
    }

    public EnumMap<K, V> clone() { return (EnumMap<K, V>) super.clone(); }
}
