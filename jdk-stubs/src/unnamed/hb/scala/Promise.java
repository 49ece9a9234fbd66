package hb.scala;

import static hb.Engine.anyBoolean;

import hb.Later;
import hb.PerCall;
import hb.Summary;
import hb.Unknown;
import hb.async.ByName;
import hb.async.Functions;
import hb.async.Signal;

/** A promise is its own future. Code with no model may complete it. */
public final class Promise extends Eventual implements Later {
    private final Signal succeeded = new Signal(), failed = new Signal();
    @Summary private volatile Eventual adopted;

    @ByName("hb$promise") public static Promise behind(Object promise) { return new Promise(); }

    public Promise hb$promise() { return this; }

    @PerCall public void succeed(Object value) { succeeded.fire(value); }

    @PerCall public void fail(Throwable thrown) { failed.fire(thrown); }

    public void adopt(Eventual other) { adopted = other; }

    @PerCall public Object value() { return anyBoolean() ? succeeded.await() : adopted.value(); }

    @PerCall public Throwable failure() { return anyBoolean() ? (Throwable) failed.await() : adopted.failure(); }

    public void run() {
        if (anyBoolean()) succeed(Functions.anything());
        else fail(Unknown.throwable());
    }
}
