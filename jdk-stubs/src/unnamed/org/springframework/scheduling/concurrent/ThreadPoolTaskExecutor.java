package org.springframework.scheduling.concurrent;

import hb.Borrows;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Role;
import hb.spring.Task;
import java.io.Serializable;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import org.springframework.core.task.AsyncListenableTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.TaskRejectedException;
import org.springframework.scheduling.SchedulingTaskExecutor;

/**
 * It is its own pool, so that a stage which runs on it is a thread of its own. By default it has one worker: it grows past
 * its core size only when a bounded queue is full.
 */
@Borrows
@Role(Role.PLAIN_POOL)
public class ThreadPoolTaskExecutor extends ThreadPoolExecutor implements AsyncListenableTaskExecutor, SchedulingTaskExecutor, Serializable {
    @Quiet private TaskDecorator decorator;
    @Quiet private RejectedExecutionHandler policy;
    @Quiet private boolean bounded;
    @Quiet private boolean hasOneAtMost;

    @PerCall public ThreadPoolTaskExecutor() { super(0, 1, null, null, null); }

    public void setQueueCapacity(int capacity) {
        if (capacity == Integer.MAX_VALUE) return;
        bounded = true;
        if (!hasOneAtMost) widened = true;
    }

    public void setMaxPoolSize(int size) {
        if (size == 1) hasOneAtMost = true;
        else if (bounded) widened = true;
    }

    public void setCorePoolSize(int size) {
        if (size > 1) widened = true;
    }

    /** A policy may run a task in the caller, beside the worker. */
    public void setRejectedExecutionHandler(RejectedExecutionHandler policy) {
        this.policy = policy;
        if (policy instanceof CallerRunsPolicy || policy != null && policy.hb$ifNotModel() != null) widened = true;
    }

    @PerCall
    protected Thread hb$admit(Work work) {
        RejectedExecutionHandler policy = this.policy;
        if (Engine.anyBoolean() && (bounded || isShutdown())) {
            if (policy == null || policy instanceof AbortPolicy) throw new TaskRejectedException(Engine.anyString());
            RejectedExecutionHandler custom = (RejectedExecutionHandler) policy.hb$ifNotModel();
            if (custom != null) custom.rejectedExecution(work.hb$task(), this);
            if (!(policy instanceof CallerRunsPolicy)) dropping = true;
        }
        if (policy instanceof CallerRunsPolicy && Engine.mayHoldLock()) {
            work.hb$task().run();
            dropping = true;
        }
        queued = work;
        return hb$worker();
    }

    public Thread hb$worker() {
        if (Engine.anyBoolean() && bounded) throw new TaskRejectedException(Engine.anyString());
        Task.decorate(decorator, this);
        return policy instanceof CallerRunsPolicy && Engine.anyBoolean() ? Engine.current() : super.hb$worker();
    }

    public void setTaskDecorator(TaskDecorator decorator) { this.decorator = decorator; }
    public ThreadPoolExecutor getThreadPoolExecutor() { return this; }
    public void afterPropertiesSet() {}
    public void initialize() {}
    public void destroy() { shutdown(); }
    public void initiateShutdown() { super.shutdown(); }

    /** It may interrupt the tasks, and waits for them only up to a timeout. */
    public void shutdown() { shutdownNow(); }

    public int getMaxPoolSize() { return getMaximumPoolSize(); }
    public int getQueueSize() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int getQueueCapacity() { return Engine.anyInt(); }
    public int getKeepAliveSeconds() { return Engine.anyInt(); }
    public String getThreadNamePrefix() { return Engine.anyString(); }
    public void setKeepAliveSeconds(int seconds) {}
    public void setAllowCoreThreadTimeOut(boolean allow) {}
    public void setPrestartAllCoreThreads(boolean prestart) {}
    public void setStrictEarlyShutdown(boolean strict) {}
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
