package org.springframework.scheduling.concurrent;

import hb.Borrows;
import hb.PerCall;
import hb.Quiet;
import hb.spring.Task;
import java.io.Serializable;
import java.time.Clock;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.springframework.core.task.AsyncListenableTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.SchedulingTaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.util.ErrorHandler;

/** It is its own pool, which has one worker by default. */
@Borrows
public class ThreadPoolTaskScheduler extends ScheduledThreadPoolExecutor
        implements AsyncListenableTaskExecutor, SchedulingTaskExecutor, TaskScheduler, Serializable {
    @Quiet private TaskDecorator decorator;
    @Quiet private ErrorHandler errorHandler;

    @PerCall public ThreadPoolTaskScheduler() { super(1); }

    public ScheduledExecutorService hb$timer() { return this; }
    public ErrorHandler hb$errorHandler() { return errorHandler; }
    @PerCall public void execute(Runnable task) { hb$once(task); }

    public Thread hb$worker() {
        Task.decorate(decorator, this);
        return super.hb$worker();
    }

    public void setPoolSize(int size) {
        if (size > 1) widened = true;
    }

    public void setErrorHandler(ErrorHandler handler) { errorHandler = handler; }
    public void setTaskDecorator(TaskDecorator decorator) { this.decorator = decorator; }
    public ScheduledExecutorService getScheduledExecutor() { return this; }
    public ScheduledThreadPoolExecutor getScheduledThreadPoolExecutor() { return this; }
    public void afterPropertiesSet() {}
    public void initialize() {}
    public void destroy() { shutdown(); }
    public void initiateShutdown() { super.shutdown(); }

    /** It may interrupt the tasks, and waits for them only up to a timeout. */
    public void shutdown() { shutdownNow(); }

    public void setClock(Clock clock) {}
    public void setVirtualThreads(boolean virtual) {}
    public void setAcceptTasksAfterContextClose(boolean accept) {}
    public void setWaitForTasksToCompleteOnShutdown(boolean wait) {}
    public void setAwaitTerminationSeconds(int seconds) {}
    public void setAwaitTerminationMillis(long millis) {}
    public void setThreadNamePrefix(String prefix) {}
    public void setThreadGroupName(String name) {}
    public void setThreadPriority(int priority) {}
    public void setDaemon(boolean daemon) {}
    public void setBeanName(String name) {}
    public void setPhase(int phase) {}
}
