package org.springframework.scheduling.concurrent;

import hb.PerCall;
import hb.spring.Forwarder;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.springframework.scheduling.SchedulingTaskExecutor;

public class ConcurrentTaskExecutor extends Forwarder implements SchedulingTaskExecutor {
    @PerCall public ConcurrentTaskExecutor() { super(Executors.newSingleThreadExecutor()); }
    @PerCall public ConcurrentTaskExecutor(Executor executor) { super(executor != null ? executor : Executors.newSingleThreadExecutor()); }

    public final void setConcurrentExecutor(Executor executor) { hb$executor = executor; }
    public final Executor getConcurrentExecutor() { return hb$executor; }
}
