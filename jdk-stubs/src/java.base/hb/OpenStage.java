package hb;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A {@link Stage} for the futures of libraries. Unlike the JDK's, they interrupt their task when they are cancelled. */
public abstract class OpenStage<T> extends Stage<T> {
    @Summary @Quiet private Thread runner;

    /** Either may be null. */
    @PerCall protected OpenStage(CompletableFuture<?> source, Executor executor) { super(source, null, executor); }

    protected abstract Object hb$compute() throws Throwable;

    /** False if {@link #hb$compute} waits for the source itself. */
    protected boolean hb$awaitsSource() { return true; }

    final void awaitSources() {
        if (hb$awaitsSource()) super.awaitSources();
    }

    final void pollSources(CompletableFuture<?> completing) {
        if (hb$awaitsSource()) super.pollSources(completing);
    }

    final Object compute() throws Throwable {
        runner = Engine.current();
        return hb$compute();
    }

    public boolean cancel(boolean interrupt) {
        if (interrupt && Engine.anyBoolean()) runner.interrupt();
        return super.cancel(interrupt);
    }

    /** The value of a future that is complete, or else what its task has thrown. */
    public static <V> V hb$resultOf(CompletableFuture<V> done) throws Throwable {
        if (Engine.anyBoolean()) return done.hb$value();
        throw hb$failureOf(done);
    }

    public static Throwable hb$failureOf(CompletableFuture<?> done) {
        Throwable failure = done.hb$failure();
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : null;
        return cause != null ? cause : failure;
    }

    /** The same of any future, for a model's thread that stands for a listener. Its wait cannot deadlock. */
    public static <V> V hb$awaited(Future<V> future) throws Throwable {
        if (!future.isDone()) Engine.unreachable();
        try {
            return future.get(1, TimeUnit.SECONDS);
        } catch (ExecutionException failed) {
            throw failed.getCause() != null ? failed.getCause() : failed;
        } catch (TimeoutException | InterruptedException notYet) {
            Engine.unreachable();
            return null;
        }
    }
}
