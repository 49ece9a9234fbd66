package reactor.core.publisher;

public interface FluxSink<T> {
    FluxSink<T> next(T value);
}
