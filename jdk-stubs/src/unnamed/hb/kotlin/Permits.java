package hb.kotlin;

import hb.PerCall;
import java.util.concurrent.Semaphore;

/** A {@code Semaphore} of coroutines. */
public final class Permits extends Context {
    public final Semaphore semaphore;

    @PerCall public Permits(int available) { semaphore = new Semaphore(available); }
}
