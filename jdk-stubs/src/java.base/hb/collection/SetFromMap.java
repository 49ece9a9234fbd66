package hb.collection;

import static hb.Engine.anyBoolean;

import hb.Backing;
import java.util.Collection;
import java.util.Map;
import java.util.Set;

/** The keys of a map, as a set that can be added to. */
public final class SetFromMap<E> extends Forwarding<E, Set<E>> implements Set<E> {
    @Backing private final Map<E, Boolean> map;

    public SetFromMap(Map<E, Boolean> map) {
        super(map.keySet(), true);
        this.map = map;
    }

    public boolean add(E element) { return map.put(element, true) == null; }

    public boolean addAll(Collection<? extends E> source) {
        for (E element : source) add(element);
        return anyBoolean();
    }

    public boolean contains(Object wanted) { return map.containsKey(wanted); }

    public boolean remove(Object unwanted) { return map.remove(unwanted) != null; }

    public boolean equals(Object other) { return other == this || inner.equals(other); }

    public int hashCode() { return inner.hashCode(); }
}
