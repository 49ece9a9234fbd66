package hb.facade;

import hb.PerCall;
import hb.async.Binds;
import hb.async.Facade;
import hb.kotlin.Context;
import hb.kotlin.Frame;
import hb.reactive.Run;
import hb.reactive.Shift;
import hb.reactive.Sink;
import hb.reactive.Source;

/** Between coroutines and the streams of RxJava and Reactor. */
@Facade({"kotlinx/coroutines/reactive/*", "kotlinx/coroutines/reactor/*", "kotlinx/coroutines/rx2/*",
    "kotlinx/coroutines/rx3/*"})
final class KotlinStreams {
    @Binds({"await", "awaitSingle", "awaitSingleOrNull", "awaitLast"})
    static Object await(Object stream, Object continuation) throws Throwable {
        Frame.suspend(continuation);
        Frame frame = Frame.behind(continuation);
        frame.dispatcher.leave();
        try {
            return ReactiveConsumers.last(stream);
        } finally {
            frame.dispatcher.enter();
        }
    }

    @Binds({"awaitFirst", "awaitFirstOrNull"})
    static Object awaitFirst(Object stream, Object continuation) throws Throwable {
        return await(ReactiveOperators.take(stream), continuation);
    }

    @Binds({"mono", "rxSingle", "rxMaybe", "rxCompletable"})
    static Object single(Object context, Object block) {
        return Shift.async(new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                Object value = KotlinCoroutines.withContext(context == null ? Context.EMPTY : context, block,
                    Frame.GLOBAL);
                if (value != null) sink.next(value);
            }
        });
    }
}
