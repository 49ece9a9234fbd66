package hb;

/** What all timed waits share. */
public final class Waits {
    private Waits() {}

    /** Whether a wait times out. {@code Long.MAX_VALUE} is 292 years in the finest unit, and means forever. */
    public static boolean expires(long timeout) {
        Engine.pause();
        return timeout != Long.MAX_VALUE && Engine.anyBoolean();
    }
}
