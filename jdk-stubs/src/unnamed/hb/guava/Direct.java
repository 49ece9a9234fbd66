package hb.guava;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Runs each task in the caller. */
public final class Direct implements Executor {
    public static final Direct INSTANCE = new Direct();

    private Direct() {}

    @PerCall public void execute(Runnable task) { task.run(); }

    public static final class Service extends AbstractExecutorService {
        @Quiet private boolean shutdown;

        @PerCall
        public void execute(Runnable task) {
            if (Engine.anyBoolean() && shutdown) throw new RejectedExecutionException();
            task.run();
        }

        public void shutdown() { shutdown = true; }
        public boolean isShutdown() { return shutdown; }
        public boolean isTerminated() { return Engine.anyBoolean(); }
        public boolean awaitTermination(long timeout, TimeUnit unit) { return Engine.anyBoolean(); }

        public List<Runnable> shutdownNow() {
            shutdown = true;
            return new ArrayList<>();
        }
    }
}
