// needs: rxjava
import io.reactivex.rxjava3.core.*;
import io.reactivex.rxjava3.observers.DisposableObserver;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subjects.PublishSubject;
import java.util.concurrent.TimeUnit;

public class RxCallbacksRacy {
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

    static int grouped;
    static void groupsWithNoModel() {
        Observable.range(1, 3).groupBy(n -> n % 2)
            .subscribe(group -> group.observeOn(Schedulers.io()).subscribe(n -> grouped++)); // expect data-race grouped
    }

    static class Parcel { int weight; }
    static void unwrapsElement() {
        Parcel parcel = new Parcel();
        Observable.just(parcel).observeOn(Schedulers.io()).timeInterval()
            .subscribe(timed -> timed.value().weight++); // expect data-race weight
        parcel.weight++;
    }

    public static void main(String[] args) {
        unwrapsElement();
        pushesFromTwoThreads();
        completesElsewhere();
        observesWithClass();
        groupsWithNoModel();
    }
}
