package org.springframework.scheduling.concurrent;

import hb.PerCall;
import hb.Quiet;
import hb.spring.Guarded;
import java.time.Clock;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.util.ErrorHandler;

public class SimpleAsyncTaskScheduler extends SimpleAsyncTaskExecutor implements TaskScheduler {
    @Quiet private ErrorHandler errorHandler;
    @Quiet private Executor target;

    @PerCall public SimpleAsyncTaskScheduler() {}

    public ErrorHandler hb$errorHandler() { return errorHandler; }

    /** The future is complete once the task has been handed to a new thread. */
    @PerCall public ScheduledFuture<?> hb$once(Runnable task) { return TaskScheduler.super.hb$once(() -> handOver(task)); }

    /** So only with a fixed delay do the runs not overlap. */
    @PerCall public ScheduledFuture<?> hb$atRate(Runnable task) { return hb$repeat(() -> handOver(task)); }

    @PerCall
    private void handOver(Runnable task) {
        Executor target = this.target;
        (target != null ? target : this).execute(new Guarded(task, errorHandler, false));
    }

    public void setErrorHandler(ErrorHandler handler) { errorHandler = handler; }
    public void setTargetTaskExecutor(Executor target) { this.target = target; }
    public void setClock(Clock clock) {}
    public void setPhase(int phase) {}
}
