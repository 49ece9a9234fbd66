package java.lang.ref;

import static hb.Engine.anyBoolean;

import hb.Unreported;

/** The collector may clear and enqueue a reference at any time after its construction. */
public abstract class Reference<T> {
    /** Not final, so a race on the reference is one on its referent too. */
    @Unreported private T referent;

    Reference(T referent, ReferenceQueue<? super T> queue) {
        this.referent = referent;
        if (queue != null) queue.hb$register(this);
    }

    public static void reachabilityFence(Object object) {}

    public T get() { return anyBoolean() ? null : referent; }

    public final boolean refersTo(T object) { return anyBoolean(); }

    public void clear() {}

    public boolean enqueue() { return anyBoolean(); }

    public boolean isEnqueued() { return anyBoolean(); }
}
