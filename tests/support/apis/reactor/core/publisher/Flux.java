package reactor.core.publisher;

import java.time.Duration;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.scheduler.Scheduler;

public abstract class Flux<T> implements Publisher<T> {
    public static native Flux<Integer> range(int start, int count);
    @SafeVarargs public static native <T> Flux<T> merge(Publisher<? extends T>... sources);
    public static native <T> Flux<T> create(Consumer<? super FluxSink<T>> body);
    public static native <T> Flux<T> push(Consumer<? super FluxSink<T>> body);
    public native Flux<T> publishOn(Scheduler scheduler);
    public native Flux<T> delayElements(Duration delay);
    public native Flux<T> doOnNext(Consumer<? super T> action);
    public native ParallelFlux<T> parallel();
    public native Mono<Void> then();
    public native Disposable subscribe(Consumer<? super T> action);
    public native T blockLast(Duration timeout);
}
