// needs: rxjava
import io.reactivex.rxjava3.core.*;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

public class RxJavaOk {
    static class Parcel { int weight; }

    static int direct;
    static void staysInCaller() {
        Observable.range(1, 3).flatMap(n -> Observable.just(n).doOnNext(m -> direct++)).subscribe(n -> direct += n);
        System.out.println(direct);
    }

    static int created;
    static void createsInCaller() {
        Observable.<Integer>create(out -> { out.onNext(1); out.onComplete(); }).subscribe(n -> created++, e -> {}, () -> created++);
        System.out.println(created);
    }

    static int produced, consumed;
    static void waitsForEnd() {
        Flowable.range(1, 3).doOnNext(n -> produced++).subscribeOn(Schedulers.io()).observeOn(Schedulers.computation())
            .doOnNext(n -> consumed++).blockingLast();
        System.out.println(produced + consumed);
    }

    static int stepped;
    static void stepsThroughSchedulers() {
        for (int round = 0; round < 2; round++) {
            Single.fromCallable(() -> stepped++).subscribeOn(Schedulers.io()).observeOn(Schedulers.computation())
                .flatMap(n -> Single.fromCallable(() -> stepped++).subscribeOn(Schedulers.io())).blockingGet();
            stepped++;
        }
    }

    static int merged;
    static void serializesInnerStreams() {
        Observable.range(1, 3).flatMap(n -> Observable.just(n).subscribeOn(Schedulers.io())).doOnNext(n -> merged += n)
            .ignoreElements().blockingAwait();
        System.out.println(merged);
    }

    static int inTurn;
    static void concatenates() {
        Observable.range(1, 3).concatMap(n -> Observable.fromCallable(() -> inTurn++).subscribeOn(Schedulers.io()))
            .blockingSubscribe();
        System.out.println(inTurn);
    }

    static int left, right;
    static void zips() {
        Single.zip(Single.fromCallable(() -> left++).subscribeOn(Schedulers.io()),
            Single.fromCallable(() -> right++).subscribeOn(Schedulers.io()), (a, b) -> left + right).blockingGet();
    }

    static int joinedRails;
    static void joinsRails() {
        Flowable.range(1, 3).parallel().runOn(Schedulers.computation()).map(n -> n * 2).sequential()
            .blockingSubscribe(n -> joinedRails += n);
        System.out.println(joinedRails);
    }

    static void handsOver() {
        Observable.range(1, 3).map(n -> { Parcel parcel = new Parcel(); parcel.weight = n; return parcel; })
            .observeOn(Schedulers.computation()).subscribe(parcel -> parcel.weight++);
    }

    static int latched;
    static void countsDown() throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        Observable.range(1, 3).subscribeOn(Schedulers.io()).subscribe(n -> latched += n, e -> {}, done::countDown);
        done.await();
        System.out.println(latched);
    }

    static int timed;
    static void testsTimedWait() {
        Completable work = Completable.fromAction(() -> timed++).subscribeOn(Schedulers.io());
        if (work.blockingAwait(1, TimeUnit.SECONDS)) System.out.println(timed);
    }

    static int confined;
    static void confinesToOneThread() {
        Observable.range(1, 3).observeOn(Schedulers.single()).subscribe(n -> confined += n);
        Single.just(1).subscribeOn(Schedulers.single()).subscribe(n -> confined += n);
    }

    static int pushed;
    static void pushesInCaller() {
        PublishSubject<Integer> subject = PublishSubject.create();
        subject.map(n -> n + 1).subscribe(n -> pushed += n, e -> {}, () -> pushed++);
        subject.onNext(1);
        subject.onComplete();
        System.out.println(pushed);
    }

    static int serialized;
    static void serializesPushes() {
        Subject<Integer> subject = PublishSubject.<Integer>create().toSerialized();
        subject.subscribe(n -> serialized += n);
        new Thread(() -> subject.onNext(1)).start();
        subject.onNext(2);
    }

    public static void main(String[] args) throws InterruptedException {
        staysInCaller();
        createsInCaller();
        waitsForEnd();
        stepsThroughSchedulers();
        serializesInnerStreams();
        concatenates();
        zips();
        joinsRails();
        handsOver();
        countsDown();
        testsTimedWait();
        confinesToOneThread();
        pushesInCaller();
        serializesPushes();
    }
}
