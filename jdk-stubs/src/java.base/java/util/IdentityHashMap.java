package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.collection.Failures;
import hb.collection.PlainTable;
import java.io.Serializable;

/** Calls no method of its keys or values. */
public class IdentityHashMap<K, V> extends PlainTable<K, V> implements Cloneable, Serializable {
    public IdentityHashMap() {}

    public IdentityHashMap(int size) {
        if (size < 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public IdentityHashMap(Map<? extends K, ? extends V> source) { putAll(source); }

    public void hb$search(Object key) { hb$read(); }

    public boolean containsValue(Object value) { return !isEmpty() && anyBoolean(); }

    public int hashCode() {
        hb$read();
        return anyInt();
    }
}
