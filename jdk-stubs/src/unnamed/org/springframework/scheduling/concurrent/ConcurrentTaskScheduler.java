package org.springframework.scheduling.concurrent;

import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.util.ErrorHandler;

public class ConcurrentTaskScheduler extends ConcurrentTaskExecutor implements TaskScheduler {
    @Summary @Quiet private ScheduledExecutorService timer;
    @Quiet private ErrorHandler errorHandler;

    @PerCall public ConcurrentTaskScheduler() { timer = Executors.newSingleThreadScheduledExecutor(); }
    @PerCall public ConcurrentTaskScheduler(ScheduledExecutorService timer) { this(timer, timer); }

    @PerCall
    public ConcurrentTaskScheduler(Executor executor, ScheduledExecutorService timer) {
        super(executor);
        this.timer = timer;
    }

    public ScheduledExecutorService hb$timer() { return timer; }
    public ErrorHandler hb$errorHandler() { return errorHandler; }
    public void setScheduledExecutor(ScheduledExecutorService timer) { this.timer = timer; }
    public void setErrorHandler(ErrorHandler handler) { errorHandler = handler; }
}
