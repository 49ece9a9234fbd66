package hb.spring;

import hb.PerCall;
import org.springframework.util.ErrorHandler;

/** A scheduled task. One that repeats goes on after it has failed, unless a handler throws. */
public final class Guarded implements Runnable {
    private final Runnable task;
    private final ErrorHandler handler;
    private final boolean repeats;

    @PerCall
    public Guarded(Runnable task, ErrorHandler handler, boolean repeats) {
        this.task = task;
        this.handler = handler;
        this.repeats = repeats;
    }

    public void run() {
        try {
            task.run();
        } catch (Throwable failure) {
            if (handler != null) handler.handleError(failure);
            else if (!repeats) throw failure;
        }
    }
}
