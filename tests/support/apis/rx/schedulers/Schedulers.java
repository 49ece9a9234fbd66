package rx.schedulers;

public final class Schedulers {
    public static native rx.Scheduler io();
}
