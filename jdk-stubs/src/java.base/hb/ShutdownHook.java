package hb;

/** A signal or an exit can come at any time, so a hook may run from the moment that it is registered. */
public final class ShutdownHook implements Activity {
    private final Thread hook;

    private ShutdownHook(Thread hook) { this.hook = hook; }

    public static void register(Thread hook) { Engine.spawn(new ShutdownHook(hook), hook, null); }

    public void hb$run() { hook.hb$run(); }
}
