package java.util.concurrent.atomic;

import hb.Atomic;
import hb.Engine;
import hb.Mode;
import hb.PerCall;
import hb.Variable;
import java.io.Serializable;

/** Also a spin lock: swapping false for true takes a permit, and every write of false frees it. */
public class AtomicBoolean implements Serializable, Variable {
    private volatile boolean value;

    public AtomicBoolean() {}
    @PerCall public AtomicBoolean(boolean initial) { value = initial; }

    @PerCall public final boolean get() { return value; }
    @PerCall @Mode(Mode.RELEASE_ACQUIRE) public final boolean getAcquire() { return value; }
    @PerCall @Mode(Mode.OPAQUE) public final boolean getOpaque() { return value; }
    @PerCall @Mode(Mode.PLAIN) public final boolean getPlain() { return value; }

    @PerCall
    public final void set(boolean next) {
        value = next;
        if (!next) Engine.unlock(this, Engine.PERMIT);
    }

    @PerCall @Mode(Mode.RELEASE_ACQUIRE)
    public final void setRelease(boolean next) {
        value = next;
        if (!next) Engine.unlock(this, Engine.PERMIT);
    }

    @PerCall @Mode(Mode.OPAQUE)
    public final void setOpaque(boolean next) {
        value = next;
        if (!next) hb.Permits.distrust(this);
    }

    @PerCall @Mode(Mode.PLAIN)
    public final void setPlain(boolean next) {
        value = next;
        if (!next) hb.Permits.distrust(this);
    }

    @PerCall public final void lazySet(boolean next) { setRelease(next); }

    @PerCall
    public final boolean compareAndSet(boolean expected, boolean next) {
        if (!swapIf(expected, next)) return false;
        swapped(expected, next);
        return true;
    }

    @PerCall
    public final boolean compareAndExchange(boolean expected, boolean next) {
        boolean witness = exchange(expected, next);
        if (witness == expected) swapped(witness, next);
        return witness;
    }

    @PerCall
    public final boolean compareAndExchangeAcquire(boolean expected, boolean next) {
        boolean witness = exchangeOpaque(expected, next);
        if (witness == expected && !next) hb.Permits.distrust(this);
        if (witness == expected) takeIfSet(witness, next);
        return witness;
    }

    @PerCall
    public final boolean compareAndExchangeRelease(boolean expected, boolean next) {
        boolean witness = exchangeOpaque(expected, next);
        if (witness == expected && !next) Engine.unlock(this, Engine.PERMIT);
        return witness;
    }

    @PerCall
    public final boolean weakCompareAndSetPlain(boolean expected, boolean next) {
        if (Engine.anyBoolean() || exchangeOpaque(expected, next) != expected) return false;
        if (!next) hb.Permits.distrust(this);
        return true;
    }

    @PerCall
    public final boolean getAndSet(boolean next) {
        boolean witness = swap(next);
        swapped(witness, next);
        return witness;
    }

    @PerCall
    public final boolean weakCompareAndSet(boolean expected, boolean next) {
        return weakCompareAndSetPlain(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetVolatile(boolean expected, boolean next) {
        return Engine.anyBoolean() && compareAndSet(expected, next);
    }

    @PerCall
    public final boolean weakCompareAndSetAcquire(boolean expected, boolean next) {
        return Engine.anyBoolean() && compareAndExchangeAcquire(expected, next) == expected;
    }

    @PerCall
    public final boolean weakCompareAndSetRelease(boolean expected, boolean next) {
        return Engine.anyBoolean() && compareAndExchangeRelease(expected, next) == expected;
    }

    public String toString() { return Engine.anyString(); }

    @PerCall @Atomic
    private boolean swapIf(boolean expected, boolean next) {
        if (value != expected) return false;
        value = next;
        return true;
    }

    @PerCall @Atomic
    private boolean exchange(boolean expected, boolean next) {
        boolean witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    /** For the forms that only acquire or only release, since no mode is that weak and still orders. */
    @PerCall @Atomic @Mode(Mode.OPAQUE)
    private boolean exchangeOpaque(boolean expected, boolean next) {
        boolean witness = value;
        if (witness == expected) value = next;
        return witness;
    }

    @PerCall @Atomic
    private boolean swap(boolean next) {
        boolean previous = value;
        value = next;
        return previous;
    }

    @PerCall
    private void swapped(boolean witness, boolean next) {
        if (!next) Engine.unlock(this, Engine.PERMIT);
        else takeIfSet(witness, next);
    }

    @PerCall
    private void takeIfSet(boolean witness, boolean next) {
        if (!witness && next) Engine.lockNoWait(this, Engine.PERMIT);
    }
}
