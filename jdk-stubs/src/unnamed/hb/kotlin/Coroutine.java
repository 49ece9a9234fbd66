package hb.kotlin;

import static hb.Engine.anyBoolean;

import hb.Activity;
import hb.Engine;
import hb.Outcome;
import hb.PerCall;
import hb.Quiet;
import hb.Role;
import hb.Summary;
import hb.async.ByName;
import hb.async.Dispatcher;
import java.util.concurrent.CancellationException;

/**
 * A coroutine is a thread, in the group of its parent. It holds its dispatcher while it runs, and ends after its
 * children.
 */
@Role(Role.STAGE)
public class Coroutine extends Job implements Activity {
    private final Frame frame;
    private final Object block;
    @Summary @Quiet @Outcome private Object value;

    @PerCall
    public Coroutine(Job parent, Dispatcher dispatcher, Object element, Object block) {
        super(parent);
        this.frame = new Frame(dispatcher, this, element);
        this.block = block;
    }

    /** The context and the way to start are null where the call leaves them out. */
    public static Coroutine launch(Object scope, Object context, Object start, Object block) {
        Object outer = Context.of(scope);
        Job parent = job(outer, NONE);
        Dispatcher dispatcher = dispatcher(outer, Dispatcher.PARALLEL);
        Object element = element(outer, EMPTY);
        if (context != null) {
            parent = job(context, parent);
            dispatcher = dispatcher(context, dispatcher);
            element = element(context, element);
        }
        if (start != null && !(start instanceof Dispatched)) dispatcher = Dispatcher.DIRECT;
        Coroutine coroutine = new Coroutine(parent, dispatcher, element, block);
        Engine.spawn(coroutine, dispatcher.thread(), parent);
        return coroutine;
    }

    public final void hb$run() {
        frame.dispatcher.enter();
        try {
            check();
            value = frame.run(block);
        } catch (Throwable thrown) {
            childFailed(thrown);
        }
        frame.dispatcher.leave();
        Engine.joinScope(this);
        Engine.joinGroup(this);
        if (anyBoolean()) report(failure);
    }

    private void report(Throwable thrown) {
        if (thrown instanceof CancellationException) return;
        parent.childFailed(thrown);
        handle(frame.element, frame, thrown);
    }

    @ByName("handleException") private static void handle(Object element, Object context, Throwable thrown) {}

    public final void join() { Engine.await(this); }

    public final void joinNoWait() { Engine.awaitNoWait(this); }

    public final Object result() {
        rethrow();
        return value;
    }

    /** A way to start in which all of the body runs on its dispatcher. A lazy one is taken to start at once. */
    public static final class Dispatched extends Context {}
}
