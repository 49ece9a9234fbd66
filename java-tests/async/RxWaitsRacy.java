// needs: rxjava
import io.reactivex.rxjava3.core.*;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.concurrent.TimeUnit;

public class RxWaitsRacy {
    static int leftOver;
    static void takesOnlyFirst() {
        Observable.range(1, 3).doOnNext(n -> leftOver++).subscribeOn(Schedulers.io()).observeOn(Schedulers.computation())
            .blockingFirst();
        System.out.println(leftOver); // expect data-race leftOver
    }

    static int late;
    static void ignoresTimedWait() {
        Completable.fromAction(() -> late++).subscribeOn(Schedulers.io()).blockingAwait(1, TimeUnit.MILLISECONDS);
        System.out.println(late); // expect data-race late
    }

    static int afterEnd;
    static void finishesAfterWaiter() {
        Single.just(1).subscribeOn(Schedulers.io()).doFinally(() -> afterEnd++).blockingGet();
        System.out.println(afterEnd); // expect data-race afterEnd
    }

    static int afterSignal;
    static void writesAfterSignal() {
        Single.create(out -> { out.onSuccess(1); afterSignal++; }).subscribeOn(Schedulers.io()).blockingGet();
        System.out.println(afterSignal); // expect data-race afterSignal
    }

    public static void main(String[] args) {
        takesOnlyFirst();
        ignoresTimedWait();
        finishesAfterWaiter();
        writesAfterSignal();
    }
}
