package hb.stream;

import static hb.Engine.anyBoolean;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import hb.Summary;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Consumer;
import java.util.stream.Collector;

/** Runs a terminal operation in any number of pool threads and in the caller, and waits for them. */
final class Workers {
    /** Gives the caller's own part, which also stands for the exceptions that the workers hand to it. */
    @PerCall
    <T, A> A run(Stage<T> stage, Collector<? super T, A, ?> collector) {
        while (anyBoolean()) Engine.spawn(new Worker<>(stage, collector), thread(), this);
        A result = Pipe.fold(stage, collector);
        Engine.joinScope(this);
        return result;
    }

    /**
     * The workers hand over their elements, from which the caller rebuilds their partial results. Handing over the
     * results themselves would make each worker's container look shared with the other workers.
     */
    @PerCall
    <T, A> A fold(Stage<T> stage, Collector<? super T, A, ?> collector) {
        Collector<? super T, A, ?> concurrent = collector.hb$ifConcurrent(collector);
        if (concurrent != null && anyBoolean()) return share(stage, concurrent);
        Handed<T> handed = new Handed<>();
        A result = run(new Stage.Peeked<>(stage, handed), collector);
        while (anyBoolean()) result = collector.hb$merge(result, Pipe.fold(handed, collector));
        return result;
    }

    /** A stream that a pool's task runs stays in that pool. */
    private static Thread thread() {
        ForkJoinPool own = ForkJoinTask.getPool();
        return own != null ? own.hb$worker() : new PoolThread();
    }

    /** All threads add to one container. */
    @PerCall
    private <T, A> A share(Stage<T> stage, Collector<? super T, A, ?> collector) {
        A container = collector.hb$start();
        run(stage, new Reductions.Each<T>(element -> collector.hb$add(container, element)));
        return container;
    }

    private static final class Handed<T> extends Stage<T> implements Consumer<T> {
        @Summary private volatile T elements;

        public void accept(T element) { elements = element; }

        T pull() { return elements; }
    }

    private static final class PoolThread extends ForkJoinWorkerThread {
        PoolThread() { super(ForkJoinPool.commonPool()); }
    }

    private static final class Worker<T> implements Activity {
        private final Stage<T> stage;
        private final Collector<? super T, ?, ?> collector;

        Worker(Stage<T> stage, Collector<? super T, ?, ?> collector) {
            this.stage = stage;
            this.collector = collector;
        }

        /** Workers combine parts too. One part stands for both, as the two have the same history. */
        private <A> void work(Collector<? super T, A, ?> collector) {
            A part = Pipe.fold(stage, collector);
            if (anyBoolean()) collector.hb$merge(part, part);
        }

        public void hb$run() {
            try {
                work(collector);
            } catch (Throwable handedToTheCaller) {
                return;
            }
        }
    }
}
