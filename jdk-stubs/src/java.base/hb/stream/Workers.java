package hb.stream;

import static hb.Engine.anyBoolean;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import hb.Summary;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.stream.Collector;

/** Runs a terminal operation in any number of pool threads and in the caller, and waits for them. */
final class Workers {
    @PerCall
    <T, A> A fold(Stage<T> stage, Collector<? super T, A, ?> collector) {
        Share<T, A> share = new Share<>(stage, collector);
        while (anyBoolean()) Engine.spawn(new Worker(share), new PoolThread(), this);
        // The caller's own part also stands for the exceptions that the workers hand to it.
        A result = Pipe.fold(stage, collector);
        Engine.joinScope(this);
        while (anyBoolean()) result = collector.hb$merge(result, share.partial);
        return result;
    }

    private static final class PoolThread extends ForkJoinWorkerThread {
        PoolThread() { super(ForkJoinPool.commonPool()); }
    }

    private static final class Share<T, A> {
        final Stage<T> stage;
        final Collector<? super T, A, ?> collector;
        @Summary volatile A partial;

        Share(Stage<T> stage, Collector<? super T, A, ?> collector) {
            this.stage = stage;
            this.collector = collector;
        }

        void run() { partial = Pipe.fold(stage, collector); }
    }

    private static final class Worker implements Activity {
        private final Share<?, ?> share;

        Worker(Share<?, ?> share) { this.share = share; }

        public void hb$run() {
            try {
                share.run();
            } catch (Throwable handedToTheCaller) {
                return;
            }
        }
    }
}
