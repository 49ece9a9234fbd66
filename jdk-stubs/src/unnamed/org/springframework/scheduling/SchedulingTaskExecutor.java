package org.springframework.scheduling;

import hb.Engine;
import org.springframework.core.task.AsyncTaskExecutor;

public interface SchedulingTaskExecutor extends AsyncTaskExecutor {
    default boolean prefersShortLivedTasks() { return Engine.anyBoolean(); }
}
