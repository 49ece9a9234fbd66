package hb.collection;

import static hb.Engine.anyString;

import java.util.Map;
import java.util.Objects;

/** The methods of Object, for map entries. */
public abstract class Pair<K, V> implements Map.Entry<K, V> {
    public boolean equals(Object other) {
        return other instanceof Map.Entry<?, ?> entry
                && Objects.equals(getKey(), entry.getKey())
                && Objects.equals(getValue(), entry.getValue());
    }

    public int hashCode() { return Objects.hashCode(getKey()) ^ Objects.hashCode(getValue()); }

    public String toString() {
        Objects.toString(getKey());
        Objects.toString(getValue());
        return anyString();
    }
}
