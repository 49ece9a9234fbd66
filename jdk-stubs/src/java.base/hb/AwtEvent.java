package hb;

/** One piece of work for the AWT event thread. There is one such thread, so all pieces run under one lock. */
public abstract class AwtEvent implements Activity {
    private static final Thread THREAD = Thread.hb$root();

    private final boolean repeats;

    protected AwtEvent(boolean repeats) { this.repeats = repeats; }

    protected abstract void dispatch();

    protected void failed(Throwable failure) { THREAD.hb$uncaught(failure); }

    public static boolean isDispatching() { return Engine.current() == THREAD; }

    @PerCall public final void post() { Engine.spawn(this, THREAD, null); }

    public final void hb$run() {
        do {
            Engine.lock(THREAD, Engine.EXCLUSIVE);
            try {
                dispatch();
            } catch (Throwable failure) {
                failed(failure);
            } finally {
                Engine.unlock(THREAD, Engine.EXCLUSIVE);
            }
            Engine.pause();
        } while (repeats);
    }
}
