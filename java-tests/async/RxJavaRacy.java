// needs: rxjava
import io.reactivex.rxjava3.core.*;
import io.reactivex.rxjava3.observers.DisposableObserver;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subjects.PublishSubject;
import java.util.concurrent.TimeUnit;

public class RxJavaRacy {
    static int early;
    static void doesNotWait() {
        Single.just(1).subscribeOn(Schedulers.io()).subscribe(n -> early += n); // expect high data-race early
        System.out.println(early);
    }

    static int across;
    static void sharesAcrossObserveOn() {
        Observable.range(1, 3).doOnNext(n -> across++).observeOn(Schedulers.computation()) // expect data-race across
            .doOnNext(n -> across--).blockingLast();
    }

    static int inner;
    static void overlapsInnerStreams() {
        Observable.range(1, 3)
            .flatMap(n -> Observable.fromCallable(() -> inner++).subscribeOn(Schedulers.io())) // expect data-race inner
            .blockingSubscribe();
    }

    static int zipped;
    static void overlapsZipped() {
        Single<Integer> work = Single.fromCallable(() -> zipped++).subscribeOn(Schedulers.io()); // expect data-race zipped
        Single.zip(work, work, Integer::sum).blockingGet();
    }

    static int onRails;
    static void sharesBetweenRails() {
        Flowable.range(1, 3).parallel().runOn(Schedulers.computation()).doOnNext(n -> onRails += n) // expect data-race onRails
            .sequential().blockingSubscribe();
    }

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

    static int pushed;
    static void pushesFromTwoThreads() {
        PublishSubject<Integer> subject = PublishSubject.create();
        subject.subscribe(n -> pushed += n); // expect data-race pushed
        new Thread(() -> subject.onNext(1)).start();
        subject.onNext(2);
    }

    static int completed;
    static void completesElsewhere() {
        Completable.create(out -> new Thread(out::onComplete).start()).subscribe(() -> completed++);
        System.out.println(completed); // expect data-race completed
    }

    static int observed;
    static void observesWithClass() {
        Observable.interval(1, TimeUnit.MILLISECONDS).take(1).subscribe(new DisposableObserver<Long>() {
            public void onNext(Long tick) { observed++; } // expect data-race observed
            public void onError(Throwable thrown) {}
            public void onComplete() {}
        });
        System.out.println(observed);
    }

    static int recovered;
    static void recoversElsewhere() {
        Single.<Integer>error(new IllegalStateException()).observeOn(Schedulers.io()).onErrorReturn(e -> recovered++).subscribe();
        System.out.println(recovered); // expect data-race recovered
    }

    static int grouped;
    static void groupsWithNoModel() {
        Observable.range(1, 3).groupBy(n -> n % 2)
            .subscribe(group -> group.observeOn(Schedulers.io()).subscribe(n -> grouped++)); // expect data-race grouped
    }

    static int scheduled;
    static void schedules() {
        Schedulers.io().scheduleDirect(() -> scheduled++); // expect data-race scheduled
        System.out.println(scheduled);
    }

    public static void main(String[] args) {
        doesNotWait();
        sharesAcrossObserveOn();
        overlapsInnerStreams();
        overlapsZipped();
        sharesBetweenRails();
        takesOnlyFirst();
        ignoresTimedWait();
        finishesAfterWaiter();
        writesAfterSignal();
        pushesFromTwoThreads();
        completesElsewhere();
        observesWithClass();
        recoversElsewhere();
        groupsWithNoModel();
        schedules();
    }
}
