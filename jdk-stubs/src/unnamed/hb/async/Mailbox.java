package hb.async;

import hb.Summary;
import hb.Takes;

/** Values on their way to another thread. Each is taken once, so it changes hands. */
public final class Mailbox {
    @Summary private volatile Object values;

    public void put(Object value) { values = value; }

    @Takes public Object take() { return values; }
}
