package reactor.core.publisher;

import java.util.concurrent.Callable;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.scheduler.Scheduler;

public abstract class Mono<T> implements Publisher<T> {
    public static native <T> Mono<T> fromCallable(Callable<? extends T> supplier);
    public native Mono<T> subscribeOn(Scheduler scheduler);
    public native Mono<T> publishOn(Scheduler scheduler);
    public native <R> Mono<R> flatMap(Function<? super T, ? extends Mono<? extends R>> mapper);
    public native T block();
}
