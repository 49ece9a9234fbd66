package hb.kotlin;

import static hb.Engine.anyBoolean;

import hb.Later;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;
import hb.async.ByName;
import hb.async.Functions;
import hb.async.Mailbox;
import hb.async.Signal;
import java.util.concurrent.CancellationException;

/**
 * Sending an element happens before receiving it, and closing before seeing that it is closed. It is its own iterator.
 */
public class Channel extends Context implements Later {
    private final Mailbox elements = new Mailbox();
    private final Signal closed = new Signal(), failed = new Signal();
    /** The coroutine at its other end, if it is that of {@code produce} or {@code actor}. */
    @Summary @Quiet private Frame owner;

    /** An unknown channel has any elements. */
    @ByName("hb$channel")
    public static Channel of(Object channel) {
        Channel foreign = new Channel();
        foreign.run();
        return foreign;
    }

    public final Channel hb$channel() { return this; }

    public final void send(Object element) { elements.put(element); }

    @PerCall
    public final void close(Throwable cause) {
        if (cause == null) closed.fire(null);
        else failed.fire(cause);
    }

    public final void cancel() {
        close(new CancellationException());
        if (anyBoolean()) owner.job.cancel();
    }

    /** A closed channel refuses an element. */
    public final void checkOpen() {
        if (anyBoolean() && !hasNext()) throw new IllegalStateException();
    }

    public final boolean hasNext() {
        if (anyBoolean()) return true;
        if (anyBoolean()) throw Unknown.<RuntimeException>rethrown((Throwable) failed.await());
        closed.await();
        return false;
    }

    public final Object next() { return elements.take(); }

    public final void run() {
        send(Functions.anything());
        close(null);
    }

    /** The body of a coroutine that has this channel in its scope, and closes it when it has ended. */
    @PerCall
    public final Body served(Object block) {
        return new Body() {
            public Object run(Frame frame) {
                owner = frame;
                try {
                    Functions.call(block, new End(frame), frame);
                    frame.awaitChildren();
                } catch (Throwable thrown) {
                    close(thrown);
                    throw thrown;
                }
                close(null);
                return null;
            }
        };
    }

    /** A {@code ProducerScope} or an {@code ActorScope}. */
    private final class End extends Context {
        private final Frame frame;

        End(Frame frame) { this.frame = frame; }

        public Object getCoroutineContext() { return frame; }

        public Channel hb$channel() { return Channel.this; }
    }
}
