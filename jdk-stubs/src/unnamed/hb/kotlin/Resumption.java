package hb.kotlin;

import hb.Activity;
import hb.Engine;
import hb.Later;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.async.Dispatcher;
import hb.async.Functions;
import hb.async.Signal;
import java.util.concurrent.CancellationException;
import kotlin.ResultKt;

/** The continuation of {@code suspendCoroutine} and {@code suspendCancellableCoroutine}. Its coroutine waits for it. */
public final class Resumption extends Context implements Later {
    private final Signal resumed = new Signal();
    @Summary @Quiet public Frame frame;

    public void hb$resume(Object result) { resumed.fire(result); }

    public Object getContext() { return frame; }

    @PerCall
    public Object await() {
        Frame.suspend(frame);
        Object result = resumed.await();
        ResultKt.throwOnFailure(result);
        return result;
    }

    /** The handler runs in whichever thread cancels. */
    @PerCall
    public void onCancellation(Object handler) {
        Activity cancelling = () -> {
            if (frame.job.mayBeCancelled()) Functions.call(handler, new CancellationException());
        };
        Engine.spawn(cancelling, Dispatcher.DIRECT.thread(), null);
    }

    public void run() { hb$resume(Functions.anything()); }
}
