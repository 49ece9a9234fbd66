// needs: rxjava1 rxjava2
public class OlderRxJava {
    static int awaited1, early1, awaited2, early2;

    public static void main(String[] args) {
        rx.Observable.range(1, 3).observeOn(rx.schedulers.Schedulers.io()).map(n -> awaited1 += n).toBlocking().last();
        rx.Observable.range(1, 3).observeOn(rx.schedulers.Schedulers.io()).subscribe(n -> early1 += n);
        System.out.println(awaited1 + early1); // expect data-race early1

        io.reactivex.Scheduler io2 = io.reactivex.schedulers.Schedulers.io();
        io.reactivex.Flowable.range(1, 3).subscribeOn(io2).map(n -> awaited2 += n).blockingLast();
        io.reactivex.Flowable.range(1, 3).subscribeOn(io2).subscribe(n -> early2 += n);
        System.out.println(awaited2 + early2); // expect data-race early2
    }
}
