package hb.collection;

import static hb.Engine.anyInt;

import hb.Engine;

/** Helpers for models that handle arrays. */
public final class Slots {
    private Slots() {}

    /** Any index below the length. The path ends if there is none. */
    public static int anyIndex(int length) {
        if (length <= 0) Engine.unreachable();
        return anyInt(0, length - 1);
    }
}
