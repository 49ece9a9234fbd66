package com.google.common.util.concurrent;

import hb.Engine;
import hb.PerCall;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

public interface ListeningScheduledExecutorService extends ScheduledExecutorService, ListeningExecutorService {
    ListenableScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit);
    <V> ListenableScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit);
    ListenableScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit);
    ListenableScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long period, TimeUnit unit);

    @PerCall default ListenableScheduledFuture<?> schedule(Runnable task, Duration delay) {
        return schedule(task, Engine.anyLong(), TimeUnit.NANOSECONDS);
    }
    @PerCall default <V> ListenableScheduledFuture<V> schedule(Callable<V> task, Duration delay) {
        return schedule(task, Engine.anyLong(), TimeUnit.NANOSECONDS);
    }
    @PerCall default ListenableScheduledFuture<?> scheduleAtFixedRate(Runnable task, Duration delay, Duration period) {
        return scheduleAtFixedRate(task, Engine.anyLong(), Engine.anyLong(), TimeUnit.NANOSECONDS);
    }
    @PerCall default ListenableScheduledFuture<?> scheduleWithFixedDelay(Runnable task, Duration delay, Duration period) {
        return scheduleWithFixedDelay(task, Engine.anyLong(), Engine.anyLong(), TimeUnit.NANOSECONDS);
    }
}
