package javax.swing;

import hb.Activity;
import hb.AwtEvent;
import hb.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The background work is a future task on a thread of its own. Its results reach the event thread as events. */
public abstract class SwingWorker<T, V> implements RunnableFuture<T> {
    private final Background background = new Background();

    public SwingWorker() {}

    protected abstract T doInBackground() throws Exception;
    protected void process(List<V> chunks) {}
    protected void done() {}

    @SafeVarargs
    protected final void publish(V... chunks) {
        List<V> copy = new ArrayList<>();
        for (V chunk : chunks) copy.add(chunk);
        new Progress(copy).post();
    }

    public final void execute() { Engine.spawn(background, new Thread(), null); }
    public final void run() { background.run(); }
    public final boolean cancel(boolean interrupt) { return background.cancel(interrupt); }
    public final boolean isCancelled() { return background.isCancelled(); }
    public final boolean isDone() { return background.isDone(); }
    public final T get() throws InterruptedException, ExecutionException { return background.get(); }
    public final int getProgress() { return Engine.anyInt(0, 100); }

    public final T get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        return background.get(timeout, unit);
    }

    protected final void setProgress(int progress) {
        if (progress < 0 || progress > 100) throw new IllegalArgumentException();
    }

    private final class Work implements Callable<T> {
        public T call() throws Exception { return doInBackground(); }
    }

    private final class Background extends FutureTask<T> implements Activity {
        Background() { super(new Work()); }

        public void hb$run() { run(); }
        protected void done() { new Done().post(); }
    }

    private final class Progress extends AwtEvent {
        private final List<V> chunks;

        Progress(List<V> chunks) {
            super(false);
            this.chunks = chunks;
        }

        protected void dispatch() { process(chunks); }
    }

    private final class Done extends AwtEvent {
        Done() { super(false); }

        protected void dispatch() { done(); }
    }
}
