package rx.functions;

public interface Func1<T, R> {
    R call(T value);
}
