package hb.spring;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import org.springframework.core.task.AsyncListenableTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.TaskRejectedException;
import org.springframework.util.concurrent.ListenableFuture;

/** Passes each task on to an executor of the JDK. */
public class Forwarder implements AsyncListenableTaskExecutor {
    @Summary @Quiet protected Executor hb$executor;
    @Quiet private TaskDecorator decorator;

    @PerCall protected Forwarder(Executor executor) { hb$executor = executor; }

    public final void setTaskDecorator(TaskDecorator decorator) { this.decorator = decorator; }

    @PerCall public void execute(Runnable task) { executor().execute(task); }
    @PerCall public <T> Future<T> submit(Callable<T> task) { return new Task<T>(task, executor()).start(); }
    @PerCall public <T> ListenableFuture<T> submitListenable(Callable<T> task) { return Task.listenable(task, executor()); }

    @PerCall
    private Executor executor() {
        if (Engine.anyBoolean()) throw new TaskRejectedException(Engine.anyString());
        Task.decorate(decorator, null);
        return hb$executor;
    }
}
