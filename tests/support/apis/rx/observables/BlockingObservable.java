package rx.observables;

public final class BlockingObservable<T> {
    public native T last();
}
