package hb.reactive;

import hb.PerCall;
import hb.async.Dispatcher;

/** A stream whose elements the program pushes. What follows it runs in the thread that pushes. */
public abstract class Pushed extends Source {
    Pushed() { super(Dispatcher.PARALLEL); }

    abstract Hub open(Link link, Run run) throws Throwable;

    @PerCall public final void run(Sink sink, Run run) throws Throwable { run.listen(this, sink); }
}
