package io.reactivex;

public abstract class Flowable<T> {
    public static native Flowable<Integer> range(int start, int count);
    public native Flowable<T> subscribeOn(Scheduler scheduler);
    public native <R> Flowable<R> map(io.reactivex.functions.Function<? super T, ? extends R> mapper);
    public native io.reactivex.disposables.Disposable subscribe(io.reactivex.functions.Consumer<? super T> action);
    public native T blockingLast();
}
