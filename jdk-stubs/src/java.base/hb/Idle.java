package hb;

/** What a thread factory is given to run. The tasks themselves are activities that borrow the thread's identity. */
public final class Idle implements Runnable {
    public void run() { Engine.pause(); }
}
