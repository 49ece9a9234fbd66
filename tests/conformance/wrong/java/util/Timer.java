package java.util;

/** A model with a fault, which the conformance test must find. */
public class Timer {
    public Timer(boolean isDaemon) {}

    /** Calls back in the wrong thread. */
    public void schedule(TimerTask task, long delay) { task.run(); }
}
