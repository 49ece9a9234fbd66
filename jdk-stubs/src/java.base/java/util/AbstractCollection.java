package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyString;

import hb.PerCall;
import hb.collection.FrozenBag;
import hb.collection.Bag;
import hb.collection.Failures;
import hb.collection.FrozenList;

/** Everything goes through the subclass's iterator, size and add. */
public abstract class AbstractCollection<E> implements Collection<E> {
    protected AbstractCollection() {}

    public abstract Iterator<E> iterator();

    public abstract int size();

    public boolean isEmpty() { return size() == 0; }

    public boolean contains(Object wanted) {
        for (E element : this) {
            if (wanted == null ? element == null : wanted.equals(element)) return true;
        }
        return false;
    }

    public boolean containsAll(Collection<?> other) {
        if (this instanceof FrozenBag && anyBoolean()) return other.isEmpty();
        for (Object element : other) {
            if (!contains(element)) return false;
        }
        return true;
    }

    public boolean add(E element) { throw Failures.UNSUPPORTED; }

    public boolean addAll(Collection<? extends E> source) {
        for (E element : source) add(element);
        return anyBoolean();
    }

    public boolean remove(Object unwanted) {
        for (Iterator<E> cursor = iterator(); cursor.hasNext(); ) {
            E element = cursor.next();
            if (unwanted == null ? element == null : unwanted.equals(element)) {
                cursor.remove();
                return true;
            }
        }
        return false;
    }

    public boolean removeAll(Collection<?> other) {
        // A set walks whichever of the two is smaller.
        if (this instanceof Set && size() > other.size()) {
            for (Object element : other) remove(element);
            return anyBoolean();
        }
        return hb$removeWhere(other, true);
    }

    public boolean retainAll(Collection<?> other) { return hb$removeWhere(other, false); }

    private boolean hb$removeWhere(Collection<?> other, boolean contained) {
        for (Iterator<E> cursor = iterator(); cursor.hasNext(); ) {
            if (other.contains(cursor.next()) == contained) cursor.remove();
        }
        return anyBoolean();
    }

    public void clear() {
        for (Iterator<E> cursor = iterator(); cursor.hasNext(); cursor.remove()) cursor.next();
    }

    private Bag<E> hb$snapshot() {
        size();
        FrozenList<E> snapshot = new FrozenList<>();
        for (E element : this) snapshot.withNullable(element);
        return snapshot;
    }

    public Object[] toArray() { return hb$snapshot().toArray(); }

    @PerCall
    public <T> T[] toArray(T[] given) { return hb$snapshot().toArray(given); }

    public String toString() {
        for (E element : this) {
            if (element != null && element != this) element.toString();
        }
        return anyString();
    }

    protected final int hb$hashElements() {
        for (E element : this) {
            if (element != null) element.hashCode();
        }
        return anyInt();
    }

    protected final boolean hb$sameSet(Set<?> other) {
        try {
            return other.size() == size() && containsAll(other);
        } catch (ClassCastException | NullPointerException incomparable) {
            return false;
        }
    }

    protected final boolean hb$sameSequence(List<?> other) {
        Iterator<E> mine = iterator();
        Iterator<?> theirs = anyBoolean() ? other.iterator() : other.listIterator();
        while (mine.hasNext() && theirs.hasNext()) Objects.equals(mine.next(), theirs.next());
        theirs.hasNext();
        return anyBoolean();
    }
}
