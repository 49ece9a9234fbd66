package reactor.core.publisher;

public final class Sinks {
    public static native ManySpec many();
    public static native RootSpec unsafe();

    public enum EmitResult {}
    public interface RootSpec { ManySpec many(); }
    public interface ManySpec { MulticastSpec multicast(); }
    public interface MulticastSpec { <T> Many<T> onBackpressureBuffer(); }

    public interface Many<T> {
        EmitResult tryEmitNext(T value);
        Flux<T> asFlux();
    }
}
