package hb.kotlin;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.Summary;
import hb.async.ByName;
import hb.async.Cold;
import hb.async.Functions;
import java.util.concurrent.CancellationException;
import kotlin.Unit;

/** A cold flow runs in whoever collects it. Inline operators are the program's own classes, and are called by name. */
public abstract class Flow extends Context implements Cold {
    public abstract Object collect(Object collector, Object continuation);

    @ByName("collect")
    public static Object collect(Object flow, Object collector, Object continuation) { return Unit.INSTANCE; }

    static Object collectOfUnknown(Object flow, Object collector, Object continuation) {
        while (anyBoolean()) {
            Frame.suspend(continuation);
            emit(collector, Functions.anything(), continuation);
        }
        return Unit.INSTANCE;
    }

    @ByName({"emit", "invoke"})
    public static Object emit(Object collector, Object value, Object continuation) { return Unit.INSTANCE; }

    /** Code with no model may collect it. */
    public final void run() { collect(EMPTY, Frame.GLOBAL); }

    /** A {@code FlowCollector}. */
    public abstract static class Taker extends Context {
        protected abstract void take(Object value, Object continuation);

        public final Object emit(Object value, Object continuation) {
            take(value, continuation);
            return Unit.INSTANCE;
        }
    }

    /** An operator that handles each element in the collector's coroutine. */
    public abstract static class Step extends Flow {
        private final Object upstream;

        @PerCall protected Step(Object upstream) { this.upstream = upstream; }

        protected abstract void take(Object value, Object collector, Object continuation);

        @PerCall
        public final Object collect(Object collector, Object continuation) {
            drain(upstream, new Taker() {
                protected void take(Object value, Object current) { Step.this.take(value, collector, current); }
            }, continuation);
            return Unit.INSTANCE;
        }
    }

    /** Collects until the flow ends or a collector has had enough. */
    public static void drain(Object flow, Taker taker, Object continuation) {
        try {
            collect(flow, taker, continuation);
        } catch (Enough enough) {
            // It may be another collector's.
            if (anyBoolean()) throw enough;
        }
    }

    public static final class Enough extends CancellationException {}

    /** Its block sends the elements from a coroutine of its own. The context may be null. */
    public static final class Produced extends Flow {
        private final Object context, block;

        @PerCall
        public Produced(Object context, Object block) {
            this.context = context;
            this.block = block;
        }

        @PerCall
        public Object collect(Object collector, Object continuation) {
            Frame outer = Frame.behind(continuation);
            return outer.scope(new Job(outer.job), new Body() {
                public Object run(Frame frame) {
                    Channel channel = new Channel();
                    Coroutine.launch(frame, context, null, channel.served(block));
                    while (channel.hasNext()) {
                        Frame.suspend(frame);
                        emit(collector, channel.next(), frame);
                    }
                    return Unit.INSTANCE;
                }
            });
        }
    }

    /** The block of a {@link Produced} that sends what another flow emits. */
    public static class Forwarder {
        private final Object upstream;

        @PerCall public Forwarder(Object upstream) { this.upstream = upstream; }

        public final Object invoke(Object scope, Object continuation) {
            return collect(upstream, new Sender(Channel.of(scope)), continuation);
        }
    }

    public static final class Sender extends Taker {
        private final Channel channel;

        @PerCall public Sender(Channel channel) { this.channel = channel; }

        protected void take(Object value, Object continuation) {
            Frame.suspend(continuation);
            channel.send(value);
        }
    }

    /** A {@code SharedFlow} or a {@code StateFlow}. It never ends, and each collector runs in its own coroutine. */
    public static final class Shared extends Flow {
        @Summary public volatile Object value;

        public Object emit(Object emitted, Object continuation) {
            Frame.suspend(continuation);
            value = emitted;
            return Unit.INSTANCE;
        }

        @PerCall
        public Object collect(Object collector, Object continuation) {
            while (true) {
                Frame.suspend(continuation);
                emit(collector, value, continuation);
            }
        }
    }
}
