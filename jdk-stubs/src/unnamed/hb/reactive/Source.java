package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.AnySubtype;
import hb.PerCall;
import hb.Unknown;
import hb.async.ByName;
import hb.async.Cold;
import hb.async.Dispatcher;
import hb.async.Functions;

/**
 * A stream of RxJava or Reactor, of any type. Its signals never overlap, so a subscription is one call: it returns
 * when the stream completes, and throws its error. {@link Run} says what happens where the stream changes threads.
 */
@AnySubtype({"io/reactivex/", "rx/", "reactor/core/", "org/reactivestreams/"})
public abstract class Source implements Cold {
    /** Where it signals. */
    public final Dispatcher on;

    protected Source(Dispatcher on) { this.on = on; }

    /** It signals in the thread that subscribes. */
    protected Source() { this(Dispatcher.INHERITED); }

    public abstract void run(Sink sink, Run run) throws Throwable;

    /** The program's own class of stream, or one that unknown code has made. */
    @ByName("hb$source")
    public static Source of(Object stream) { return new Created(stream, false); }

    static Source ofOfUnknown(Object stream) {
        return Shift.async(new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                while (anyBoolean()) sink.next(Unknown.heldBy(stream));
                if (anyBoolean()) throw Unknown.throwable();
            }
        });
    }

    public final Source hb$source() { return this; }

    @PerCall public final void run() { new Subscription(this, new Observer(null, null, null, null)).start(); }

    /** Calls a function where this stream signals. */
    @PerCall
    public final Object call(Run run, Object function, Object argument) {
        Dispatcher dispatcher = on.or(run.dispatcher);
        dispatcher.enter();
        try {
            return Functions.call(function, argument);
        } finally {
            dispatcher.leave();
        }
    }

    @PerCall
    public final Object call(Run run, Object function, Object first, Object second) {
        Dispatcher dispatcher = on.or(run.dispatcher);
        dispatcher.enter();
        try {
            return Functions.call(function, first, second);
        } finally {
            dispatcher.leave();
        }
    }

    @PerCall
    public final Object call(Run run, Object function) {
        Dispatcher dispatcher = on.or(run.dispatcher);
        dispatcher.enter();
        try {
            return Functions.call(function);
        } finally {
            dispatcher.leave();
        }
    }
}
