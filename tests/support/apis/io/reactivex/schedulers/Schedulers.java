package io.reactivex.schedulers;

public final class Schedulers {
    public static native io.reactivex.Scheduler io();
}
