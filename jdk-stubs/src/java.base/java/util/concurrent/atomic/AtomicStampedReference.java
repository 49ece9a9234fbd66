package java.util.concurrent.atomic;

import hb.Engine;
import hb.PerCall;
import hb.Summary;

/** The two halves are tracked apart. Only the reference synchronizes. */
public class AtomicStampedReference<V> {
    @Summary private volatile V reference;

    public AtomicStampedReference(V initial, int stamp) { reference = initial; }

    public V getReference() { return reference; }
    public int getStamp() { return Engine.anyInt(); }
    @PerCall public void set(V next, int stamp) { reference = next; }
    public boolean attemptStamp(V expected, int stamp) { return Engine.anyBoolean(); }

    @PerCall
    public V get(int[] stampHolder) {
        stampHolder[0] = Engine.anyInt();
        return reference;
    }

    @PerCall
    public boolean compareAndSet(V expected, V next, int expectedStamp, int stamp) {
        if (Engine.anyBoolean()) return false;
        reference = next;
        return true;
    }

    @PerCall
    public boolean weakCompareAndSet(V expected, V next, int expectedStamp, int stamp) {
        return compareAndSet(expected, next, expectedStamp, stamp);
    }
}
