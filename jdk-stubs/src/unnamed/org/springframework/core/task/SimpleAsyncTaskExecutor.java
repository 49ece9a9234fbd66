package org.springframework.core.task;

import hb.Borrows;
import hb.PerCall;
import hb.Pool;
import hb.Quiet;
import hb.Role;
import hb.spring.Task;
import java.io.Serializable;
import java.util.concurrent.ThreadFactory;

/** A limit on concurrency orders nothing, even if it is one. */
@Borrows
@Role(Role.PLAIN_POOL)
public class SimpleAsyncTaskExecutor extends Pool implements AsyncListenableTaskExecutor, Serializable, AutoCloseable {
    @Quiet private TaskDecorator decorator;

    @PerCall public SimpleAsyncTaskExecutor() { super(false, null); }
    @PerCall public SimpleAsyncTaskExecutor(String prefix) { super(false, null); }
    @PerCall public SimpleAsyncTaskExecutor(ThreadFactory factory) { super(false, factory); }

    protected Pool hb$ifExtended() { return (Pool) hb$ifNotModel(); }
    public Object hb$ifNotPlain() { return hb$ifNotModel(); }

    public Thread hb$worker() {
        Task.decorate(decorator, this);
        return super.hb$worker();
    }

    public void setTaskDecorator(TaskDecorator decorator) { this.decorator = decorator; }
    public void setThreadFactory(ThreadFactory factory) { this.factory = factory; }
    public void setConcurrencyLimit(int limit) {}
    public void setVirtualThreads(boolean virtual) {}
    public void setTaskTerminationTimeout(long millis) {}
    public void setThreadNamePrefix(String prefix) {}
    public void setThreadPriority(int priority) {}
    public void setDaemon(boolean daemon) {}

    /** It waits for the tasks only up to a timeout. */
    public void close() { shutdownNow(); }
}
