package org.springframework.scheduling;

import hb.Engine;
import hb.PerCall;
import hb.spring.Guarded;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.util.ErrorHandler;

/** The overloads with a {@code Date} or a {@code long} are those of Spring 5 and before. */
public interface TaskScheduler {
    /** What runs the tasks. A class that has no model overrides the methods that it implements. */
    default ScheduledExecutorService hb$timer() { return Executors.newScheduledThreadPool(2); }
    default ErrorHandler hb$errorHandler() { return null; }

    @PerCall
    default ScheduledFuture<?> hb$once(Runnable task) {
        return hb$timer().schedule(new Guarded(task, hb$errorHandler(), false), Engine.anyLong(), TimeUnit.NANOSECONDS);
    }

    @PerCall
    default ScheduledFuture<?> hb$repeat(Runnable task) {
        return hb$timer().scheduleWithFixedDelay(new Guarded(task, hb$errorHandler(), true), 0, 1, TimeUnit.NANOSECONDS);
    }

    @PerCall default ScheduledFuture<?> hb$atRate(Runnable task) { return hb$repeat(task); }

    /** The trigger is asked now and after each run. One that never fires gives no future. */
    @PerCall
    default ScheduledFuture<?> schedule(Runnable task, Trigger trigger) {
        ((Object) trigger).hb$callBackSelf();
        if (Engine.anyBoolean()) return null;
        return hb$atRate(() -> {
            try {
                task.run();
            } finally {
                ((Object) trigger).hb$callBackSelf();
            }
        });
    }

    @PerCall default ScheduledFuture<?> schedule(Runnable task, Instant start) { return hb$once(task); }
    @PerCall default ScheduledFuture<?> schedule(Runnable task, Date start) { return hb$once(task); }
    @PerCall default ScheduledFuture<?> scheduleAtFixedRate(Runnable task, Duration period) { return hb$atRate(task); }
    @PerCall default ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long period) { return hb$atRate(task); }
    @PerCall default ScheduledFuture<?> scheduleAtFixedRate(Runnable task, Instant start, Duration period) { return hb$atRate(task); }
    @PerCall default ScheduledFuture<?> scheduleAtFixedRate(Runnable task, Date start, long period) { return hb$atRate(task); }
    @PerCall default ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, Duration delay) { return hb$repeat(task); }
    @PerCall default ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay) { return hb$repeat(task); }
    @PerCall default ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, Instant start, Duration delay) { return hb$repeat(task); }
    @PerCall default ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, Date start, long delay) { return hb$repeat(task); }
    default Clock getClock() { return Clock.systemDefaultZone(); }
}
