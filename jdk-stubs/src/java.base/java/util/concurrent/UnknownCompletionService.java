package java.util.concurrent;

import hb.ForeignPool;
import hb.PerCall;

/** Takes the submissions. What the service hands out later is unknown. */
final class UnknownCompletionService<V> {
    static <V> UnknownCompletionService<V> of(CompletionService<V> unknown) { return new UnknownCompletionService<>(); }

    @PerCall public Future<V> submit(Callable<V> task) { return new ForeignPool().submit(task); }
    @PerCall public Future<V> submit(Runnable task, V result) { return new ForeignPool().submit(task, result); }
}
