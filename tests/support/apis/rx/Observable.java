package rx;

public class Observable<T> {
    public static native Observable<Integer> range(int start, int count);
    public native Observable<T> observeOn(Scheduler scheduler);
    public native <R> Observable<R> map(rx.functions.Func1<? super T, ? extends R> mapper);
    public native Subscription subscribe(rx.functions.Action1<? super T> action);
    public native rx.observables.BlockingObservable<T> toBlocking();
}
