package org.springframework.core.task.support;

import hb.PerCall;
import hb.spring.Forwarder;
import java.util.concurrent.Executor;

public class TaskExecutorAdapter extends Forwarder {
    @PerCall public TaskExecutorAdapter(Executor executor) { super(executor); }
}
