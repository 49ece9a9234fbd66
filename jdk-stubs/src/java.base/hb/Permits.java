package hb;

public final class Permits {
    private Permits() {}

    /** For an operation after which the key is no sound lock. The second unlock is surely not made by a holder. */
    public static void distrust(Object key) {
        Engine.unlock(key, Engine.PERMIT);
        Engine.unlock(key, Engine.PERMIT);
    }
}
