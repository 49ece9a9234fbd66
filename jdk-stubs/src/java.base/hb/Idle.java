package hb;

/** What a thread factory is given to run. The tasks themselves are activities that borrow the thread's identity. */
public final class Idle implements Runnable {
    /** What a task has thrown, which ends its worker. */
    @Summary private volatile Throwable failure;

    public void fail(Throwable thrown) { failure = thrown; }

    public void run() {
        Engine.pause();
        if (Engine.anyBoolean()) throw Unknown.<RuntimeException>rethrown(failure);
    }
}
