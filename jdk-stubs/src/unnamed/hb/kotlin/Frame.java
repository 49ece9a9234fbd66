package hb.kotlin;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.PerCall;
import hb.Summary;
import hb.async.ByName;
import hb.async.Dispatcher;
import hb.async.Functions;
import kotlin.ResultKt;

/**
 * The context of running code, which is also its scope and its continuation. A suspending call blocks here: the
 * analyzer has taken the compiler's state machines apart, and calls {@link #of} and {@link #awaited} in their place.
 */
public final class Frame extends Context {
    public static final Frame GLOBAL = new Frame(Dispatcher.PARALLEL, Job.NONE, EMPTY);
    private static final Frame FOREIGN = new Frame(Dispatcher.PARALLEL, Job.FOREIGN, EMPTY);

    public final Dispatcher dispatcher;
    public final Job job;
    public final Object element;
    /** What the continuation itself is resumed with, by code that has suspended with no wrapper. */
    @Summary private volatile Object resumed;

    @PerCall
    public Frame(Dispatcher dispatcher, Job job, Object element) {
        this.dispatcher = dispatcher;
        this.job = job;
        this.element = element;
    }

    @ByName("hb$frame")
    public static Frame behind(Object continuation) { return FOREIGN; }

    public static Object of(Object continuation) { return continuation == null ? FOREIGN : behind(continuation); }

    /** Such a resumption bypasses the dispatcher. */
    public static Object awaited(Object result, Object continuation) {
        if (!(result instanceof Suspended) || !(continuation instanceof Frame frame)) return result;
        frame.dispatcher.leave();
        Object value = frame.resumed;
        ResultKt.throwOnFailure(value);
        return value;
    }

    /** A point at which the coroutine may suspend, and so be cancelled. */
    public static void suspend(Object continuation) {
        Frame frame = behind(continuation);
        Engine.pause();
        frame.dispatcher.pause();
        frame.job.check();
    }

    public Frame hb$frame() { return this; }

    public Object getCoroutineContext() { return this; }

    public void hb$resume(Object result) { resumed = result; }

    public Dispatcher hb$dispatcherOr(Dispatcher inherited) { return dispatcher; }

    public Job hb$jobOr(Job inherited) { return job; }

    public Object hb$elementOr(Object inherited) { return anyBoolean() ? element : inherited; }

    /** Runs a suspending lambda that has this as its scope. */
    @PerCall public Object run(Object block) { return awaited(Functions.call(block, this, this), this); }

    /** Runs the block in the caller as the body of a new job, and waits for its children. */
    @PerCall
    public Object scope(Job scope, Object block) {
        Object result;
        try {
            result = new Frame(dispatcher, scope, element).run(block);
        } catch (Throwable thrown) {
            scope.cancel();
            throw thrown;
        } finally {
            dispatcher.pause();
            Engine.joinScope(scope);
            Engine.joinGroup(scope);
        }
        scope.rethrow();
        return result;
    }

    /** For the body of a coroutine, whose children are all started by now. */
    @PerCall
    void awaitChildren() {
        dispatcher.pause();
        Engine.joinGroup(job);
        job.rethrow();
    }

    /** The class of {@code COROUTINE_SUSPENDED}. */
    public static final class Suspended {
        public static final Suspended MARKER = new Suspended();
    }
}
