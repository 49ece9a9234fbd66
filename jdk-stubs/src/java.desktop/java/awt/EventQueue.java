package java.awt;

import hb.AwtEvent;
import hb.Engine;
import hb.Quiet;
import hb.Summary;
import java.lang.reflect.InvocationTargetException;

public class EventQueue {
    public EventQueue() {}

    public static void invokeLater(Runnable task) { new Invocation(task, false).post(); }
    public static boolean isDispatchThread() { return AwtEvent.isDispatching(); }

    public static void invokeAndWait(Runnable task) throws InterruptedException, InvocationTargetException {
        if (isDispatchThread()) throw new Error();
        Invocation invocation = new Invocation(task, true);
        invocation.post();
        Thread.hb$checkInterrupt();
        Engine.await(invocation);
        if (Engine.anyBoolean()) throw new InvocationTargetException(invocation.failure);
    }

    private static final class Invocation extends AwtEvent {
        private final Runnable task;
        private final boolean awaited;
        @Summary @Quiet private Throwable failure;

        Invocation(Runnable task, boolean awaited) {
            super(false);
            this.task = task;
            this.awaited = awaited;
        }

        protected void dispatch() { task.run(); }

        protected void failed(Throwable thrown) {
            if (awaited) failure = thrown;
            else super.failed(thrown);
        }
    }
}
