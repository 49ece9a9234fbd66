package hb.kotlin;

/** A suspending lambda that a model has written. */
public abstract class Body {
    public abstract Object run(Frame frame) throws Throwable;

    public final Object invoke(Object scope, Object continuation) throws Throwable { return run((Frame) continuation); }
}
