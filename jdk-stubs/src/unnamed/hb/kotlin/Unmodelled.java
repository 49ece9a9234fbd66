package hb.kotlin;

import static hb.Engine.anyBoolean;

import hb.PerCall;
import hb.async.Guesswork;
import hb.reactive.Source;

/** A call with no model: any number of coroutines call its functions and collect its flows, and may emit any result. */
public final class Unmodelled extends Flow.Taker {
    public final Guesswork guesses;

    @PerCall public Unmodelled(Object[] arguments) { guesses = new Guesswork(arguments); }

    protected void take(Object value, Object continuation) { guesses.add(value); }

    @PerCall
    public void launchIn(Object scope) {
        Body body = new Body() {
            public Object run(Frame frame) {
                guesses.addHelper(anyBoolean() ? frame : Unmodelled.this);
                Object source = anyBoolean() ? guesses.call() : guesses.argument();
                if (source != null) Flow.collect(source, Unmodelled.this, frame);
                if (source instanceof Source stream) stream.run();
                if (source instanceof Channel channel) guesses.add(channel.next());
                return null;
            }
        };
        while (anyBoolean()) Coroutine.launch(scope, null, null, body);
    }

    /** As the block of a flow that is produced. */
    public Object invoke(Object scope, Object continuation) {
        launchIn(scope);
        while (anyBoolean()) Channel.of(scope).send(guesses.value());
        return null;
    }
}
