package hb.async;

import hb.Engine;
import hb.Outcome;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;

/** Something that happens once and carries a value. Whoever has waited for it follows one of those who fire it. */
public final class Signal {
    @Summary @Quiet private boolean isFired;
    @Summary @Quiet @Outcome private Object value;

    @PerCall
    public void fire(Object carried) {
        value = carried;
        isFired = true;
        Engine.countDown(this);
    }

    /** The path ends if nothing fires it. */
    @PerCall
    public Object await() {
        if (!isFired) Engine.unreachable();
        Engine.awaitCountNoWait(this, 1);
        return value;
    }
}
