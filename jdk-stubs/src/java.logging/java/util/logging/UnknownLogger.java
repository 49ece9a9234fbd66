package java.util.logging;

/** Loggers have no state of their own, so one stands for all. */
final class UnknownLogger {
    private static final Logger ANY = new Logger();

    static Logger of(Logger unknown) { return ANY; }
}
