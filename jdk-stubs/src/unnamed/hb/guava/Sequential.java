package hb.guava;

import hb.Engine;
import hb.PerCall;
import hb.Pool;
import java.util.concurrent.Executor;

/** Its tasks never overlap, as those of a pool with one worker do not. */
public final class Sequential extends Pool {
    @PerCall
    public Sequential(Executor executor) {
        super(true, null);
        this.executor = executor;
    }

    private final Executor executor;

    /** The executor below sees a task that stands for the real ones, and may reject it. */
    public Thread hb$worker() {
        if (Engine.anyBoolean()) executor.execute(() -> {});
        return Engine.anyBoolean() ? Engine.current() : super.hb$worker();
    }
}
