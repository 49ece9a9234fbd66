// needs: rxjava
import io.reactivex.rxjava3.core.*;
import io.reactivex.rxjava3.schedulers.Schedulers;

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

    static int recovered;
    static void recoversElsewhere() {
        Single.<Integer>error(new IllegalStateException()).observeOn(Schedulers.io()).onErrorReturn(e -> recovered++).subscribe();
        System.out.println(recovered); // expect data-race recovered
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
        recoversElsewhere();
        schedules();
    }
}
