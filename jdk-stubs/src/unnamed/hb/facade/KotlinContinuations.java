package hb.facade;

import static hb.Engine.anyBoolean;

import hb.async.Binds;
import hb.async.ByName;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.kotlin.Body;
import hb.kotlin.Context;
import hb.kotlin.Coroutine;
import hb.kotlin.Frame;
import hb.kotlin.Resumption;
import java.util.concurrent.CancellationException;
import kotlin.ResultKt;

@Facade({"kotlin/coroutines/Continuation", "kotlin/coroutines/ContinuationKt", "kotlin/coroutines/SafeContinuation",
    "kotlin/coroutines/intrinsics/*", "kotlin/coroutines/jvm/internal/RunSuspendKt",
    "kotlin/coroutines/jvm/internal/DebugProbesKt", "kotlinx/coroutines/CancellableContinuation",
    "kotlinx/coroutines/CancellableContinuationImpl", "kotlinx/coroutines/AbstractContinuation"})
final class KotlinContinuations {
    @Binds static Object getCOROUTINE_SUSPENDED() { return Frame.Suspended.MARKER; }

    @Binds static Object intercepted(Object continuation) { return continuation; }

    @Binds({"probeCoroutineSuspended", "initCancellability"}) static void nothing(Object continuation) {}

    @Binds("new") static Object allocate() { return new Resumption(); }

    @Binds("<init>") static void init(Resumption self, Object continuation) { self.frame = Frame.behind(continuation); }

    @Binds({"getResult", "getOrThrow"}) static Object await(Resumption self) { return self.await(); }

    @Binds static Object getContext(Object continuation) { return Context.of(continuation); }

    @Binds({"resumeWith", "resume"})
    static void resume(Object continuation, Object result, Object... onCancellation) {
        deliver(continuation, result);
        for (Object handler : onCancellation) {
            if (handler != null) invokeOnCancellation(continuation, handler);
        }
    }

    @Binds
    static void invokeOnCancellation(Object continuation, Object handler) {
        if (continuation instanceof Resumption self) self.onCancellation(handler);
    }

    @Binds
    static void cancel(Object continuation, Throwable cause) {
        deliver(continuation, ResultKt.createFailure(cause == null ? new CancellationException() : cause));
    }

    @Binds({"isActive", "isCancelled", "isCompleted"}) static void state(Object continuation) {}

    /** A {@code main} that suspends. */
    @Binds static void runSuspend(Object main) { Frame.awaited(Functions.call(main, Frame.GLOBAL), Frame.GLOBAL); }

    /** One that is only created is taken to start at once. */
    @Binds({"startCoroutine", "createCoroutine"})
    static Object start(Object block, Object completion) { return start(block, null, completion); }

    @Binds({"startCoroutine", "createCoroutine"})
    static Object start(Object block, Object receiver, Object completion) {
        Coroutine.launch(Frame.GLOBAL, Dispatcher.DIRECT, null, new Body() {
            public Object run(Frame frame) {
                Object result;
                try {
                    result = anyBoolean() ? Functions.call(block, frame) : Functions.call(block, receiver, frame);
                    result = Frame.awaited(result, frame);
                } catch (Throwable thrown) {
                    result = ResultKt.createFailure(thrown);
                }
                deliver(completion, result);
                return null;
            }
        });
        return Context.EMPTY;
    }

    @ByName({"hb$resume", "resumeWith"}) private static void deliver(Object continuation, Object result) {}
}
