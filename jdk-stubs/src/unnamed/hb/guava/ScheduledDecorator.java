package hb.guava;

import com.google.common.util.concurrent.ListenableScheduledFuture;
import com.google.common.util.concurrent.ListeningScheduledExecutorService;
import hb.Engine;
import hb.PerCall;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

public final class ScheduledDecorator extends Decorator implements ListeningScheduledExecutorService {
    private final ScheduledExecutorService timer;

    @PerCall
    public ScheduledDecorator(ScheduledExecutorService timer) {
        super(timer);
        this.timer = timer;
    }

    @PerCall public ListenableScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return new Scheduled<>(timer.schedule(task, delay, unit));
    }
    @PerCall public <V> ListenableScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
        return new Scheduled<>(timer.schedule(task, delay, unit));
    }
    @PerCall public ListenableScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit) {
        return new Scheduled<>(timer.scheduleAtFixedRate(task, delay, period, unit));
    }
    @PerCall public ListenableScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long period, TimeUnit unit) {
        return new Scheduled<>(timer.scheduleWithFixedDelay(task, delay, period, unit));
    }

    private static final class Scheduled<V> extends Adapted<V> implements ListenableScheduledFuture<V> {
        @PerCall Scheduled(Future<V> future) { super(future); }

        public long getDelay(TimeUnit unit) { return Engine.anyLong(); }
        public int compareTo(Delayed other) { return Engine.anyInt(-1, 1); }
    }
}
