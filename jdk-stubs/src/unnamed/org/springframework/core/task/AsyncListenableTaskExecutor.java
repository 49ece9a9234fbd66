package org.springframework.core.task;

import hb.PerCall;
import hb.spring.Task;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import org.springframework.util.concurrent.ListenableFuture;

public interface AsyncListenableTaskExecutor extends AsyncTaskExecutor {
    @PerCall default ListenableFuture<?> submitListenable(Runnable task) { return submitListenable(Executors.callable(task)); }
    @PerCall default <T> ListenableFuture<T> submitListenable(Callable<T> task) { return Task.listenable(task, this); }
}
