package hb.reactive;

/** Leaves {@link Source#run}, and is no error of the stream. */
public abstract class Unwind extends Error {
    /** An operator has had enough. It skips each join on its way, since what is cancelled may still be running. */
    public static final class Stop extends Unwind {}

    /** The rest is left to another thread. */
    static final class Detached extends Unwind {}

    /** The rest is left to whoever completes a subject or an emitter. */
    static final class Parked extends Unwind {}
}
