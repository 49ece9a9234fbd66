package reactor.core.publisher;

import java.util.function.Consumer;
import reactor.core.Disposable;
import reactor.core.scheduler.Scheduler;

public abstract class ParallelFlux<T> {
    public native ParallelFlux<T> runOn(Scheduler scheduler);
    public native Disposable subscribe(Consumer<? super T> action);
}
