package hb.kotlin;

import static hb.Engine.anyBoolean;

import hb.AnySubtype;
import hb.PerCall;
import hb.Unknown;
import hb.async.ByName;
import hb.async.Dispatcher;

/**
 * A {@code CoroutineContext}, which is read by three look-ups. Each is a virtual call that gives the context's element
 * or else the inherited one, since points-to follows both sides of a test. This one is empty.
 */
@AnySubtype({"kotlin/coroutines/", "kotlinx/coroutines/"})
public class Context {
    public static final Context EMPTY = new Context();

    public Dispatcher hb$dispatcherOr(Dispatcher inherited) { return inherited; }

    public Job hb$jobOr(Job inherited) { return inherited; }

    /** An element of the program's own, such as a handler of exceptions. */
    public Object hb$elementOr(Object inherited) { return inherited; }

    @ByName("hb$dispatcherOr")
    public static Dispatcher dispatcher(Object context, Dispatcher inherited) {
        boolean isHandler = context instanceof kotlinx.coroutines.CoroutineExceptionHandler;
        return isHandler ? inherited : Dispatcher.of(context);
    }

    @ByName("hb$jobOr")
    public static Job job(Object context, Job inherited) { return inherited; }

    static Job jobOfUnknown(Object context, Job inherited) { return Job.FOREIGN; }

    @ByName("hb$elementOr")
    public static Object element(Object context, Object inherited) {
        return context.hb$ifNotModel() != null && anyBoolean() ? context.hb$ifNotModel() : inherited;
    }

    /** The context of a scope or a continuation. */
    @ByName({"getCoroutineContext", "getContext"})
    public static Object of(Object holder) { return Unknown.object(); }

    public static final class Sum extends Context {
        private final Object left, right;

        @PerCall
        public Sum(Object left, Object right) {
            this.left = left;
            this.right = right;
        }

        public Dispatcher hb$dispatcherOr(Dispatcher inherited) {
            return dispatcher(right, dispatcher(left, inherited));
        }

        public Job hb$jobOr(Job inherited) { return job(right, job(left, inherited)); }

        public Object hb$elementOr(Object inherited) { return element(right, element(left, inherited)); }
    }
}
