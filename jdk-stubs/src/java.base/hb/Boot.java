package hb;

/** What the JVM does around {@code main}. */
public final class Boot {
    private Boot() {}

    public static Thread mainThread() {
        return Thread.hb$root();
    }

    /** Runs in the main thread when {@code main} throws. */
    public static void uncaught(Throwable failure) {
        Engine.current().hb$uncaught(failure);
    }
}
