package hb.scala;

import hb.Activity;
import hb.Engine;
import hb.Outcome;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.async.Dispatcher;

/** A future whose function runs as a thread, on an execution context. */
public abstract class Task extends Eventual implements Activity {
    private final Dispatcher context;
    @Summary @Quiet @Outcome private Object value;
    @Summary @Quiet private Throwable failure;

    @PerCall protected Task(Object context) { this.context = Dispatcher.of(context); }

    /** Waits for the futures that it needs, and gives what {@link #compute} takes. */
    protected Object input() throws Throwable { return null; }

    protected abstract Object compute(Object input) throws Throwable;

    /** One whose result is a future waits for that, so that the threads which it has started end first. */
    protected void linger(Object result) {}

    @PerCall
    public final Task start() {
        Engine.spawn(this, context.thread(), context.group());
        return this;
    }

    public final void hb$run() {
        try {
            Object input = input();
            Object result;
            context.enter();
            try {
                result = compute(input);
            } finally {
                context.leave();
            }
            value = result;
            linger(result);
        } catch (Throwable thrown) {
            failure = thrown;
        }
    }

    @PerCall
    public Object value() {
        Engine.awaitNoWait(this);
        return value;
    }

    @PerCall
    public Throwable failure() {
        Engine.awaitNoWait(this);
        return failure;
    }

    /** It runs only if its source has succeeded, so its own success says that too. */
    public abstract static class Dependent extends Task {
        private final Eventual source;

        @PerCall
        protected Dependent(Object source, Object context) {
            super(context);
            this.source = of(source);
        }

        @PerCall protected final Object input() throws Throwable { return source.result(); }

        @PerCall
        public final Object value() {
            source.value();
            return super.value();
        }
    }
}
