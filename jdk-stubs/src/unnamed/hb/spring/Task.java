package hb.spring;

import hb.Borrows;
import hb.Engine;
import hb.OpenStage;
import hb.PerCall;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.util.concurrent.ListenableFuture;

/** A {@code Callable} on an executor. */
public class Task<T> extends OpenStage<T> {
    private final Callable<?> task;

    @PerCall
    public Task(Callable<?> task, Executor executor) {
        super(null, executor);
        this.task = task;
    }

    protected Object hb$compute() throws Throwable { return task.call(); }

    public static <T> ListenableFuture<T> listenable(Callable<T> task, Executor executor) {
        Listenable<T> future = new Listenable<>(task, executor);
        future.start();
        return future;
    }

    /**
     * Lets a decorator, if there is one, wrap an empty task, which runs beside the real one. So the real task stays a thread
     * of its own, and what the decorator does is ordered with nothing of it.
     */
    public static void decorate(TaskDecorator decorator, Object group) {
        if (decorator == null) return;
        Runnable decorated = decorator.decorate(() -> {});
        Engine.spawn(decorated::run, new Thread(), group);
    }

    @Borrows
    static class Listenable<T> extends Task<T> implements ListenableFuture<T> {
        @PerCall Listenable(Callable<?> task, Executor executor) { super(task, executor); }

        public CompletableFuture<T> completable() { return this; }
    }
}
