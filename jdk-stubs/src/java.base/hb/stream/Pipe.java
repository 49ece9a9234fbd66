package hb.stream;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.collection.Failures;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.BaseStream;
import java.util.stream.Collector;

/** What the streams of objects and of primitives share. Primitives travel in boxes. */
public abstract class Pipe<T, S extends BaseStream<T, S>> implements BaseStream<T, S> {
    final Stage<T> stage;
    private final Stage<?> head;

    Pipe(Stage<T> stage) {
        this.stage = stage;
        head = stage;
    }

    Pipe(Pipe<?, ?> previous, Stage<T> stage) {
        this.stage = stage;
        head = previous.head;
    }

    static <T> Stage<T> stageOf(BaseStream<T, ?> stream) {
        return stream instanceof Pipe pipe ? pipe.stage : new Sources.OfSpliterator<>(stream.spliterator());
    }

    /** One thread's part of a terminal operation. */
    static <T, A> A fold(Stage<T> stage, Collector<? super T, A, ?> collector) {
        A result = collector.hb$start();
        while (anyBoolean()) {
            try {
                result = collector.hb$add(result, stage.pull());
            } catch (Stage.Skip nothing) {
                continue;
            }
        }
        return result;
    }

    @PerCall
    public <R, A> R collect(Collector<? super T, A, R> collector) {
        // The model does not track whether the stream was used before.
        if (anyBoolean()) throw Failures.ILLEGAL_STATE;
        Workers team = head.workers;
        return collector.hb$finish(team == null ? fold(stage, collector) : team.fold(stage, collector));
    }

    /** A terminal operation whose result holds no element, so that elements stay in the thread that made them. */
    @PerCall
    final <R> R drain(Collector<? super T, Void, R> effect) {
        if (anyBoolean()) throw Failures.ILLEGAL_STATE;
        Workers team = head.workers;
        return effect.hb$finish(team == null ? fold(stage, effect) : team.run(stage, effect));
    }

    /** Makes this the concatenation of two streams. */
    public final S hb$joining(BaseStream<?, ?> first, BaseStream<?, ?> second) {
        for (BaseStream<?, ?> part = first; anyBoolean(); part = second) {
            if (part instanceof Pipe<?, ?> pipe) {
                head.workers = pipe.head.workers;
                head.closer = pipe.head.closer;
            }
        }
        return (S) this;
    }

    public S parallel() {
        head.workers = new Workers();
        return (S) this;
    }

    public S sequential() {
        head.workers = null;
        return (S) this;
    }

    public S unordered() { return (S) this; }

    public boolean isParallel() { return head.workers != null; }

    @PerCall
    public S onClose(Runnable action) {
        Runnable earlier = head.closer;
        head.closer = new Runnable() {
            public void run() {
                try {
                    if (earlier != null) earlier.run();
                } finally {
                    action.run();
                }
            }
        };
        return (S) this;
    }

    public void close() {
        Runnable action = head.closer;
        if (action != null && anyBoolean()) action.run();
    }

    public long count() { return drain(new Reductions.Counting<>()); }

    public Iterator<T> iterator() { return new Pulling(); }

    public Spliterator<T> spliterator() { return Spliterators.spliteratorUnknownSize(new Pulling(), 0); }

    /** Either method may be the one that does the work. */
    private final class Pulling implements Iterator<T> {
        @Quiet @Summary private List<T> ready;

        public boolean hasNext() {
            ready = collect(new Reductions.Listing<T>());
            return anyBoolean();
        }

        public T next() {
            if (!hasNext()) throw Failures.NO_ELEMENT;
            return ready.hb$element();
        }
    }
}
