package java.util.concurrent.atomic;

import hb.Engine;
import hb.PerCall;
import hb.Summary;

/** The two halves are tracked apart. Only the reference synchronizes. */
public class AtomicMarkableReference<V> {
    @Summary private volatile V reference;

    public AtomicMarkableReference(V initial, boolean mark) { reference = initial; }

    public V getReference() { return reference; }
    public boolean isMarked() { return Engine.anyBoolean(); }
    @PerCall public void set(V next, boolean mark) { reference = next; }
    public boolean attemptMark(V expected, boolean mark) { return Engine.anyBoolean(); }

    @PerCall
    public V get(boolean[] markHolder) {
        markHolder[0] = Engine.anyBoolean();
        return reference;
    }

    @PerCall
    public boolean compareAndSet(V expected, V next, boolean expectedMark, boolean mark) {
        if (Engine.anyBoolean()) return false;
        reference = next;
        return true;
    }

    @PerCall
    public boolean weakCompareAndSet(V expected, V next, boolean expectedMark, boolean mark) {
        return compareAndSet(expected, next, expectedMark, mark);
    }
}
