package hb.reactive;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.Unknown;
import hb.async.Dispatcher;
import hb.async.Guesswork;

/** An operator with no model. Any number of threads call its functions and run the streams that those give. */
public final class Guessed extends Source {
    private final Object first;
    private final Guesswork guesses;

    @PerCall
    private Guessed(Object first, Object[] others) {
        super(Dispatcher.PARALLEL);
        this.first = first;
        this.guesses = new Guesswork(others);
    }

    /** The first argument, if it is a stream, has one subscriber at a time. */
    public static Source operator(Object first, Object[] others) {
        Guessed guessed = new Guessed(first, others);
        Source source = Shift.async(Feed.of(guessed, true));
        guessed.guesses.add(Shift.async(new Source() {
            @PerCall
            public void run(Sink sink, Run run) throws Throwable {
                while (anyBoolean()) sink.next(guessed.guesses.value());
            }
        }));
        return source;
    }

    @PerCall
    public void run(Sink sink, Run run) throws Throwable {
        Sink collector = value -> {
            guesses.add(value);
            sink.next(guesses.value());
        };
        Hub emitter = new Hub(false, false);
        emitter.add(new Link(collector, null));
        guesses.addHelper(emitter);
        if (!(first instanceof Source)) guesses.addArgument(first);
        while (anyBoolean()) {
            Change.THREADS.spawn(() -> {
                try {
                    Object given = anyBoolean() ? guesses.call() : guesses.argument();
                    if (given instanceof Source inner) inner.run(collector, run);
                    else if (given != null) given.hb$callBack(emitter);
                    sink.next(guesses.value());
                } catch (Throwable thrown) {
                    run.abort(thrown);
                }
            });
        }
        while (anyBoolean() && first instanceof Source upstream) upstream.run(collector, run);
        sink.next(guesses.value());
        if (anyBoolean()) throw Unknown.throwable();
    }
}
