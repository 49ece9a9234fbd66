package org.springframework.core.task;

import hb.PerCall;
import java.io.Serializable;

public class SyncTaskExecutor implements TaskExecutor, Serializable {
    @PerCall public void execute(Runnable task) { task.run(); }
}
