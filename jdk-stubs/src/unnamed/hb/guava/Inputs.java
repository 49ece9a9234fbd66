package hb.guava;

import com.google.common.util.concurrent.ListenableFuture;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** The futures that one call combines. */
public final class Inputs {
    /** Complete once they all are. */
    private final CompletableFuture<?> total;
    @Summary @Quiet private CompletableFuture<?> stage;
    @Summary @Quiet private Future<?> input;
    @Quiet private boolean mayFailEarly;

    @PerCall private Inputs(CompletableFuture<?> total) { this.total = total; }

    public static Inputs of(ListenableFuture<?> a, ListenableFuture<?> b, ListenableFuture<?> c, ListenableFuture<?> d,
            ListenableFuture<?> e, ListenableFuture<?> f) {
        CompletableFuture<?> p = a.hb$stage(), q = b.hb$stage(), r = c.hb$stage(), s = d.hb$stage(), t = e.hb$stage(), u = f.hb$stage();
        return new Inputs(CompletableFuture.allOf(p, q, r, s, t, u)).with(a, p).with(b, q).with(c, r).with(d, s).with(e, t).with(f, u);
    }

    public static Inputs of(ListenableFuture<?>[] futures) { return of(java.util.Arrays.asList(futures)); }

    /** The elements are not told apart, so nothing is known to have ended unless the caller has them as a group. */
    public static Inputs of(Iterable<? extends ListenableFuture<?>> futures) {
        Inputs inputs = new Inputs(null);
        for (ListenableFuture<?> future : futures) inputs.with(future, future.hb$stage());
        return inputs;
    }

    @PerCall
    private Inputs with(ListenableFuture<?> future, CompletableFuture<?> its) {
        input = future;
        stage = its;
        if (future.hb$mayFailEarly()) mayFailEarly = true;
        return this;
    }

    @PerCall public <V> ListenableFuture<List<V>> all() { return collect(true); }
    @PerCall public <V> ListenableFuture<List<V>> successful() { return collect(false); }

    @PerCall
    private <V> ListenableFuture<List<V>> collect(boolean needsAll) {
        // An input that has failed early counts as complete.
        CompletableFuture<?> source = !needsAll && mayFailEarly ? null : total;
        Step<List<V>> step = new Step<>(new Cancelling(), source, null, needsAll) {
            protected Object hb$compute() throws Throwable {
                List<Object> values = new ArrayList<>();
                while (Engine.anyBoolean()) {
                    if (!needsAll && Engine.anyBoolean()) values.add(null);
                    else values.add(needsAll ? hb$resultOf(stage) : stage.hb$value());
                }
                return values;
            }
        };
        step.start();
        return step;
    }

    private final class Cancelling extends CompletableFuture<Object> {
        public boolean cancel(boolean interrupt) {
            while (Engine.anyBoolean()) input.cancel(interrupt);
            return true;
        }
    }
}
