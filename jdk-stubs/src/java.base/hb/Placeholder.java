package hb;

/** Travels in place of an object whose class is not known, to find out what the program casts that object to. */
public final class Placeholder {
    /** Never true. The points-to analysis ignores branches, so it alone sees a placeholder returned under this test. */
    public static boolean travels() {
        return Engine.anyInt(0, 0) != 0;
    }
}
