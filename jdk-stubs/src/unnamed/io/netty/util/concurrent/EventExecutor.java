package io.netty.util.concurrent;

public interface EventExecutor extends EventExecutorGroup {
    EventExecutorGroup parent();
}
